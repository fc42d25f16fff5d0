// Reads how a required parameter's value could be assembled, should nothing provide it.
import type ts from 'typescript';
import { isComposite } from '../../../runtime/core/arguments.js';
import type { Assembly, Parameter } from '../../../runtime/core/format.js';
import { CONTAINER_KEY, fileOf, splitKey } from '../../../runtime/core/keys.js';
import type { TypeKey } from '../../../runtime/core/keys.js';
import { keysFor } from '../../model/parameters.js';
import { baseIn } from '../../model/subclasses.js';
import { declarationsOfType, fileNameOf, intersectedIn } from '../context/context.js';
import type { ReadContext } from '../context/context.js';
import { tagNamed } from '../tags/tags.js';
import { assembledTypeOf } from '../types/assembled-types.js';
import { isInSource } from '../types/identity.js';
import { pickedFrom } from '../types/sections.js';
import { namedTypeOf, unwrapReadonly } from '../types/type-keys.js';
import { readMember } from './defaults.js';
import { elementsTakenFrom, nameTakenBy, withoutMembers } from './destructuring.js';
import { mayBeCallable, readSlot, slotsOfSignature } from './parameters.js';
import type { Slot } from './parameters.js';

/** How many objects may lie inside one another. Data nests without end, and each level lengthens the list. */
const MAX_NESTING = 2;

/** A class, or an interface with a method: something to implement, and not to assemble. */
export const hasBehaviour = ({ syntax }: ReadContext, node: ts.Node): boolean =>
  syntax.isClass(node) ||
  (syntax.is(node, 'InterfaceDeclaration', 'TypeLiteral') &&
    (node as ts.TypeLiteralNode).members.some((member) => syntax.is(member, 'MethodSignature')));

function isWiredCode(context: ReadContext, node: ts.Node): boolean {
  const owner = context.packageOf(fileNameOf(node));
  return isInSource(context, node) || owner === context.home || !!context.libraryOf(owner);
}

/** The names that the parameter takes out of its object, each with its default. */
function destructuredNames(
  { syntax }: ReadContext,
  { node }: Slot,
): Map<string | undefined, ts.Node | undefined> | undefined {
  if (!syntax.is(node?.name, 'ObjectBindingPattern')) return undefined;
  const elements = [...node.name.elements];
  return new Map(elements.map((element) => [nameTakenBy(element), element.initializer]));
}

/** `undefined` unless it is a plain object type of the project or of a library. */
function memberSlotsOf(context: ReadContext, slot: Slot, type: ts.Type): Slot[] | undefined {
  const { compiler, syntax } = context;
  const { checker } = compiler;
  const destructured = destructuredNames(context, slot);
  const isRuledOut = (node: ts.Node): boolean =>
    destructured ? syntax.isClass(node) : hasBehaviour(context, node);
  const isPlain = (part: ts.Type): boolean =>
    !!(part.flags & compiler.TypeFlags.Object) && !declarationsOfType(context, part).some(isRuledOut);
  if (!intersectedIn(context, type).every(isPlain)) return undefined;

  const taken = elementsTakenFrom(context, slot) ?? [];
  const whole = pickedFrom(context, slot.node?.type);
  const slots: Slot[] = [];
  for (const property of checker.getPropertiesOfType(type)) {
    const [node] = compiler.declarationsOf(property);
    const isField = syntax.is(node, 'PropertySignature', 'PropertyAssignment', 'ShorthandPropertyAssignment');
    const isAllowed = isField || (destructured && syntax.is(node, 'MethodSignature'));
    if (node && !(isAllowed && syntax.nameOf(node) !== undefined && isWiredCode(context, node)))
      return undefined;
    const memberType = checker.getTypeOfSymbol(property);
    const annotated = syntax.is(node, 'PropertySignature') ? node : undefined;
    const [element, again] = taken.filter((found) => nameTakenBy(found) === property.name);
    slots.push({
      name: property.name,
      type: memberType,
      node: annotated,
      optional: !!(property.flags & compiler.SymbolFlags.Optional) || !!destructured?.get(property.name),
      initializer: destructured?.get(property.name),
      rest: false,
      asWritten: !!annotated && compiler.typeAt(annotated) === memberType,
      pattern: again ? undefined : element?.name,
      pickedFrom: whole,
      nesting: (slot.nesting ?? 0) + 1,
    });
  }
  const { Call, Construct } = compiler.SignatureKind;
  const isCallable = [Call, Construct].some((kind) => checker.getSignaturesOfType(type, kind)[0]);
  // Compilers order the members of a mapped or inherited type differently.
  return isCallable ? undefined : slots.sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** Without the `[]` and `() =>` around it. */
const innermost = (key: TypeKey): TypeKey =>
  isComposite(key) ? innermost(splitKey(key)[1]!) : splitKey(baseIn(key) ?? key)[0];

/** Whether the key is surely a service's. A type with only data may be one, or a part of some settings. */
function isService(context: ReadContext, key: TypeKey): boolean {
  const symbol = fileOf(key) && context.symbols.get(key);
  const { compiler, syntax } = context;
  const bodyOf = (node: ts.Node): ts.Node => (syntax.is(node, 'TypeAliasDeclaration') ? node.type : node);
  return symbol
    ? compiler.declarationsOf(symbol).some((node) => hasBehaviour(context, bodyOf(node)))
    : key === CONTAINER_KEY;
}

/** `last: T` and `users: User[]` are what a named type holds, and no sign that it wants services. */
function isContent({ compiler }: ReadContext, { node, asWritten }: Slot, [, , traits]: Parameter): boolean {
  if (baseIn(traits?.assembly?.of ?? '')) return true;
  const declared = !asWritten && node?.type && compiler.typeAt(node.type);
  return !!declared && !!(declared.flags & compiler.TypeFlags.TypeParameter);
}

function objectAssembly(
  context: ReadContext,
  slot: Slot,
  type: ts.Type,
  owner?: ts.Node,
): Assembly | undefined {
  const slots = (slot.nesting ?? 0) < MAX_NESTING ? memberSlotsOf(context, slot, type) : undefined;
  const members = (slots ?? []).map((member) => readMember(context, member, owner));
  const isNamed = !destructuredNames(context, slot) && !!namedTypeOf(context, type);
  const candidates = members.filter(
    (member, index) => !(isNamed && isContent(context, slots![index]!, member)),
  );
  // A `Date` or a `URL` among settings does not make them a dependency object.
  const keysIn = (member: Parameter): TypeKey[] =>
    keysFor(member)
      .map(innermost)
      .filter((key) => !key.startsWith('##'));
  const isSure = (member: Parameter): boolean => {
    const { inject, assembly } = member[2] ?? {};
    if (inject ?? (assembly?.members && !assembly.ifProvided)) return true;
    return keysIn(member).some((key) => destructuredNames(context, slot) ?? isService(context, key));
  };
  if (candidates.some(isSure)) {
    const taken = elementsTakenFrom(context, slot)?.map(nameTakenBy);
    const others = members.map(([name]) => name).filter((name) => taken && !taken.includes(name));
    return withoutMembers({ members }, others);
  }
  return candidates.some((member) => keysIn(member)[0] ?? member[2]?.section)
    ? { members, ifProvided: true }
    : undefined;
}

/** All that a factory's parameter needs in order to find its place. */
function readArgument(context: ReadContext, slot: Slot, owner: ts.Node | undefined): Parameter {
  const [name, type, { absent, rest } = {}] = readSlot(context, { ...slot, isArgument: true }, owner);
  return absent || rest ? [name, type, absent ? { absent } : { rest }] : [name, type];
}

/** `given` is the slot's type without `undefined` and `null`. */
export function assemblyOf(
  context: ReadContext,
  slot: Slot,
  given: ts.Type,
  owner: ts.Node | undefined,
): Assembly | undefined {
  const { compiler, syntax } = context;
  const type = unwrapReadonly(context, given);
  if (slot.isArgument || !(type.flags & (compiler.TypeFlags.Object | compiler.TypeFlags.Intersection)))
    return undefined;
  // Most parameters are ruled out here by their syntax, which saves several questions to the checker.
  const isOwnService = (node: ts.Node): boolean =>
    syntax.isClass(node) ||
    (hasBehaviour(context, node) && isInSource(context, node) && !destructuredNames(context, slot));
  const declarations = declarationsOfType(context, type);
  if (declarations[0] && declarations.every(isOwnService)) return undefined;
  if (slot.node && tagNamed(context, slot.node, 'ignoreInject')) return undefined;
  const use = { owner, written: slot.node?.type };
  const assembled = assembledTypeOf(context, type, use, mayBeCallable(context, type));
  if (!assembled) return objectAssembly(context, slot, type, owner);
  const { signature, ...fields } = assembled;
  const takes =
    signature && slotsOfSignature(context, signature).map((at) => readArgument(context, at, owner));
  const assembly = Object.fromEntries(
    Object.entries({ ...fields, takes }).filter(([, value]) => value),
  ) as Assembly;
  // A record none of whose keys names a class is an object of services.
  const object = fields.collect === 'record' && fields.keys && objectAssembly(context, slot, type, owner);
  if (!object) return assembly;
  const keys = fields.keys!.filter(([key]) => !object.others?.includes(String(key)));
  return { ...object, keyed: { ...assembly, keys } };
}
