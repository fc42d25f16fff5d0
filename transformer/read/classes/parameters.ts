// Reads parameters: of constructors, own or inherited, and of injected members.
import type ts from 'typescript';
import type { Parameter, Traits } from '../../../runtime/core/format.js';
import type { TypeKey } from '../../../runtime/core/keys.js';
import { declarationsOfType, presentMembers } from '../context/context.js';
import type { ReadContext } from '../context/context.js';
import { textOf } from '../context/syntax.js';
import { conversionOf, tagTraitsOf } from '../tags/parameter-tags.js';
import { absencesIn, isAbsence, writtenElement } from '../types/annotations.js';
import { sourceKeyOf } from '../types/identity.js';
import { providerNamedIn } from '../types/provider-results.js';
import { sectionOf } from '../types/sections.js';
import { lazyKeyOf, listKeyOf, serviceKeyOf } from '../types/service-keys.js';
import { keyOfType, namedTypeOf } from '../types/type-keys.js';
import { assemblyOf } from './assemblies.js';

/** A parameter or property, with its type as the class being read sees it. */
export interface Slot {
  name: string;
  type: ts.Type;
  node?: ts.ParameterDeclaration | ts.PropertyDeclaration | ts.PropertySignature;
  optional: boolean;
  rest: boolean;
  /** A tuple's rest has no array type, only that of its elements. */
  element?: ts.Type;
  /** `node`'s annotation describes `type`: nothing was substituted. */
  asWritten: boolean;
  /** For a member of a dependency object, the default that it is destructured with. */
  initializer?: ts.Node;
  /** How many dependency objects it lies in. */
  nesting?: number;
  /** For a member, the pattern that takes it apart in turn. */
  pattern?: ts.Node;
  /** For a member of a `Pick<Config, …>`, the key of `Config`. */
  pickedFrom?: TypeKey;
  /** It is a parameter of an injected factory, which the caller fills. */
  isArgument?: boolean;
}

/** Without `strictNullChecks` the checker drops these, so the annotation is read too. */
function absenceOf(context: ReadContext, { type, node, optional }: Slot): Traits['absent'] {
  const { compiler } = context;
  const { strict, strictNullChecks = strict } = compiler.options;
  const { Union, Undefined, Void, Null } = compiler.TypeFlags;
  const members = type.flags & Union ? compiler.membersOf(type) : [type];
  const written = strictNullChecks ? [] : absencesIn(context, node?.type);
  if (optional || written.includes('undefined') || members.some(({ flags }) => flags & (Undefined | Void)))
    return 'undefined';
  return written.includes('null') || members.some(({ flags }) => flags & Null) ? 'null' : undefined;
}

/** The type less `undefined` and `null`, if that leaves a single one. */
function presentType(context: ReadContext, slot: Slot, members: ts.Type[]): ts.Type | undefined {
  const { compiler, syntax } = context;
  if (members.length === 1) return members[0];
  const annotation = slot.asWritten ? slot.node?.type : undefined;
  // Adding `undefined` to a named union loses its name, which the annotation still has.
  const written = (
    syntax.is(annotation, 'UnionType') ? [...annotation.types] : annotation ? [annotation] : []
  ).filter((node) => !isAbsence(node));
  return written.length === 1 ? compiler.typeAt(written[0]!) : slot.type;
}

const MAX_TYPE_TEXT = 60;

function scalarText({ compiler }: ReadContext, slot: Slot, members: ts.Type[], as: Traits['as']): string {
  const annotation = slot.node?.type;
  const isString = members.length === 1 && members[0]!.flags & compiler.TypeFlags.String;
  const fallback = as ?? (isString ? 'string' : undefined);
  const text =
    annotation && slot.asWritten
      ? textOf(annotation)
      : (fallback ?? (annotation ? textOf(annotation) : 'unknown'));
  const line = text.replace(/\s+/g, ' ');
  return line.length > MAX_TYPE_TEXT ? `${line.slice(0, MAX_TYPE_TEXT)}...` : line;
}

/** Where an annotation says that the value comes from: `Config['mail']` or `ReturnType<typeof f>`. */
function sourceTraitsOf(context: ReadContext, { node, initializer }: Slot, key: TypeKey | undefined): Traits {
  const section = sectionOf(context, node?.type);
  if (section) {
    const hasDefault = initializer ?? (context.syntax.is(node, 'Parameter') ? node.initializer : undefined);
    return hasDefault ? { section, default: 'value' } : { section };
  }
  const provider = key && providerNamedIn(context, node?.type);
  const providerKey = provider && sourceKeyOf(context, provider);
  return providerKey && providerKey !== key ? { provider: providerKey } : {};
}

export function readSlot(context: ReadContext, slot: Slot, owner: ts.Node | undefined): Parameter {
  const members = presentMembers(context, slot.type);
  const type = presentType(context, slot, members);
  const use = { owner, written: slot.node?.type };
  const key = slot.element
    ? listKeyOf(context, slot.element, { owner, written: writtenElement(context, use.written) })
    : type && serviceKeyOf(context, type, use);
  const traits: Traits = {};
  const absent = slot.rest ? undefined : absenceOf(context, slot);
  if (absent) traits.absent = absent;
  if (slot.rest) traits.rest = true;
  const lazy = key && type && mayBeCallable(context, type) ? lazyKeyOf(context, type, use) : undefined;
  if (lazy && lazy !== key) traits.or = lazy;
  Object.assign(traits, conversionOf(context, members, !!key), tagTraitsOf(context, slot.node));
  // An optional parameter keeps its default.
  const assembly = !absent && !slot.rest && type && assemblyOf(context, slot, type, owner);
  if (assembly) traits.assembly = assembly;
  if (assembly && (assembly.collect ?? assembly.keyed) && !key && namedTypeOf(context, type))
    traits.named = keyOfType(context, type, owner);
  if (!slot.isArgument && !slot.rest && !traits.inject && !traits.env)
    Object.assign(traits, sourceTraitsOf(context, slot, key));
  const typeText = key ?? scalarText(context, slot, members, traits.as);
  return Object.keys(traits)[0] ? [slot.name, typeText, traits] : [slot.name, typeText];
}

/** Rules out classes and most interfaces by their syntax, which saves a question to the checker for each. */
export function mayBeCallable(context: ReadContext, type: ts.Type): boolean {
  const { syntax } = context;
  const isUncallable = (node: ts.Node): boolean =>
    syntax.is(node, 'InterfaceDeclaration') &&
    !node.heritageClauses &&
    !node.members.some((member) => syntax.is(member, 'CallSignature'));
  const declarations = declarationsOfType(context, type);
  return (
    !declarations[0] ||
    !(declarations.some((node) => syntax.isClass(node)) || declarations.every(isUncallable))
  );
}

export function slotOf(
  context: ReadContext,
  node: ts.ParameterDeclaration,
  index: number,
  type?: ts.Type,
): Slot {
  const declared = context.compiler.typeAt(node);
  return {
    name: context.syntax.nameOf(node) ?? `arg${index}`,
    type: type ?? declared,
    node,
    optional: !!(node.questionToken ?? node.initializer),
    rest: !!node.dotDotDotToken,
    asWritten: !type || type === declared,
  };
}

/** `...args: ConstructorParameters<typeof Base>` is a list of ordinary parameters. */
function spreadTuple(context: ReadContext, slots: Slot[]): Slot[] {
  const { compiler, syntax } = context;
  const last = slots.at(-1);
  if (!last?.rest || !compiler.checker.isTupleType(last.type)) return slots;
  const types = compiler.checker.getTypeArguments(last.type as ts.TypeReference);
  const labels = compiler.tupleLabelsOf(last.type, last.node?.type);
  const spread = labels.map(({ label, optional, rest }, index): Slot => {
    const slot = {
      name: (label && syntax.nameOf(label)) ?? `${last.name}${index}`,
      optional,
      rest,
      asWritten: false,
    };
    const node = syntax.is(label, 'Parameter') ? label : undefined;
    if (!rest) return { ...slot, node, type: types[index]! };
    return { ...slot, node, type: node ? compiler.typeAt(node) : last.type, element: types[index] };
  });
  return [...slots.slice(0, -1), ...spread];
}

export function slotsOfDeclaration(context: ReadContext, node: ts.SignatureDeclaration): Slot[] {
  const parameters = [...node.parameters].filter((parameter) => context.syntax.nameOf(parameter) !== 'this');
  return spreadTuple(
    context,
    parameters.map((parameter, index) => slotOf(context, parameter, index)),
  );
}

export function slotsOfSignature(context: ReadContext, signature: ts.Signature): Slot[] {
  const { compiler, syntax } = context;
  const slots = signature.getParameters().map((symbol, index): Slot => {
    const node = compiler.declarationsOf(symbol).find((found) => syntax.is(found, 'Parameter'));
    const type = compiler.checker.getTypeOfSymbol(symbol);
    return node
      ? slotOf(context, node, index, type)
      : { name: symbol.name, type, optional: false, rest: false, asWritten: false };
  });
  return spreadTuple(context, slots);
}

/** The longest overload. A last parameter is optional if another overload is the same without it. */
export function longestOverload(overloads: Slot[][]): Slot[] {
  const longest = overloads.reduce((best, slots) => (slots.length > best.length ? slots : best), []);
  const accepts = (slots: Slot[], count: number): boolean =>
    slots.slice(count).every((slot) => slot.optional || slot.rest) &&
    longest.slice(0, count).every((slot, index) => slot.type === slots[index]?.type);
  let required = longest.length;
  while (required && overloads.some((slots) => accepts(slots, required - 1))) required--;
  return longest.map((slot, index) => (index < required ? slot : { ...slot, optional: true }));
}
