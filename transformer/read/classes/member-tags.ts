// The members of a class that the container fills or calls, and how a subclass inherits them.
import type ts from 'typescript';
import { substituteInParameter } from '../../../runtime/core/arguments.js';
import type { Member, Parameter, TokenList } from '../../../runtime/core/format.js';
import { isTypeKey } from '../../../runtime/core/keys.js';
import type { TypeKey } from '../../../runtime/core/keys.js';
import type { ReadContext } from '../context/context.js';
import { textOf } from '../context/syntax.js';
import { withInheritedTags } from '../tags/parameter-tags.js';
import { isYielding, nameIn, tagNamed } from '../tags/tags.js';
import { readParameter } from './defaults.js';
import { slotsOfDeclaration } from './parameters.js';
import type { Slot } from './parameters.js';

export type Injections = Pick<TokenList, 'factory' | 'members'>;

/** One class of an `extends` chain. */
export interface Layer extends Injections {
  /** Absent for a library's class, of which only the list is known. */
  node?: ts.ClassLikeDeclaration;
  /** In terms of the class being read; absent for that class itself. */
  typeArguments?: TypeKey[];
}

function slotsOfMember(context: ReadContext, node: ts.Node): Slot[] {
  const { syntax, compiler } = context;
  if (!syntax.is(node, 'PropertyDeclaration'))
    return slotsOfDeclaration(context, node as ts.MethodDeclaration);
  const optional = syntax.isOptionalMember(node) || !!node.initializer;
  const name = syntax.nameOf(node)!;
  return [{ name, type: compiler.typeAt(node), node, optional, rest: false, asWritten: true }];
}

export const parametersOfMember = (context: ReadContext, node: ts.Node): Parameter[] =>
  slotsOfMember(context, node).map((slot) => readParameter(context, slot, node.parent));

/** Named properties, methods and setters. */
const declaredMembers = (
  { syntax }: ReadContext,
  node: ts.ClassLikeDeclaration,
  isStatic: boolean,
): ts.Node[] =>
  [...node.members].filter(
    (member) =>
      syntax.is(member, 'PropertyDeclaration', 'MethodDeclaration', 'SetAccessor') &&
      syntax.nameOf(member) !== undefined &&
      syntax.has(member, 'StaticKeyword') === isStatic,
  );

export const factoriesOf = (context: ReadContext, node: ts.ClassLikeDeclaration): ts.MethodDeclaration[] =>
  declaredMembers(context, node, true).filter(
    (member): member is ts.MethodDeclaration =>
      context.syntax.is(member, 'MethodDeclaration') && !!tagNamed(context, member, 'factory'),
  );

const isPublicSetter = ({ syntax }: ReadContext, node: ts.MethodDeclaration): boolean =>
  /^set\p{Lu}/u.test(syntax.nameOf(node)!) &&
  node.parameters.length === 1 &&
  !syntax.has(node, 'PrivateKeyword') &&
  !syntax.has(node, 'ProtectedKeyword');

/** With text after it, or with a parameter that nothing could fill, the word is only a note to the reader. */
export function isInit(context: ReadContext, node: ts.Node): boolean {
  const tag = isYielding(context, 'init') ? tagNamed(context, node, 'init') : undefined;
  if (!tag || tag.argument || tag.malformed || !context.syntax.is(node, 'MethodDeclaration')) return false;
  return parametersOfMember(context, node).every(
    ([, type, traits]) =>
      isTypeKey(type) || (traits?.inject ?? traits?.env ?? traits?.absent ?? traits?.rest),
  );
}

function readMember(context: ReadContext, node: ts.Node): Member | undefined {
  const { syntax } = context;
  const name = syntax.nameOf(node)!;
  const isMethod = syntax.is(node, 'MethodDeclaration');
  const inject = tagNamed(context, node, 'inject');
  if (inject || isInit(context, node)) {
    const parameters = parametersOfMember(context, node);
    const [first] = parameters;
    if (first && inject && nameIn(inject)) first[2] = { ...first[2], inject: nameIn(inject) };
    return [name, isInit(context, node) ? 'init' : isMethod ? 'method' : 'property', parameters];
  }
  const [parameter] = isMethod && isPublicSetter(context, node) ? parametersOfMember(context, node) : [];
  const service = parameter && isTypeKey(parameter[1]) && !parameter[2]?.rest ? [parameter] : [];
  if (tagNamed(context, node, 'ignoreInject')) return [name, 'ignored', service];
  return service[0] && [name, 'setter', service];
}

/** What one class declaration says itself. */
export function readInjections(context: ReadContext, node: ts.ClassLikeDeclaration): Injections {
  const members = new Map<string, Member>();
  for (const declaration of declaredMembers(context, node, false)) {
    const member = readMember(context, declaration);
    if (!member) continue;
    // Of several overloads, the tagged one counts, or else the first.
    const earlier = members.get(member[0]);
    if (!earlier || (earlier[1] === 'setter' && member[1] !== 'setter')) members.set(member[0], member);
  }
  const injections: Injections = {};
  if (members.size) injections.members = [...members.values()];
  const [factory] = factoriesOf(context, node);
  if (factory) injections.factory = [context.syntax.nameOf(factory)!, parametersOfMember(context, factory)];
  return injections;
}

const specialised = (parameters: Parameter[], { typeArguments }: Layer): Parameter[] =>
  typeArguments ? parameters.map((parameter) => substituteInParameter(parameter, typeArguments)) : parameters;

const declarationsIn = (context: ReadContext, { node }: Layer, name: string, isStatic: boolean): ts.Node[] =>
  node
    ? declaredMembers(context, node, isStatic).filter((found) => context.syntax.nameOf(found) === name)
    : [];

/** An override without tags keeps those of the member that it overrides, and brings its own types. */
function overridden(
  context: ReadContext,
  layer: Layer,
  override: ts.Node,
  inherited: Parameter[],
): Parameter[] {
  return specialised(withInheritedTags(parametersOfMember(context, override), inherited), layer);
}

/** `layers` start with the furthest base class, whose members are thus injected first. */
function inheritedMembers(context: ReadContext, layers: Layer[]): Member[] {
  const members = new Map<string, Member>();
  for (const layer of layers) {
    for (const [name, kind, parameters] of members.values()) {
      const [override] = declarationsIn(context, layer, name, false);
      if (!override || kind === 'ignored') continue;
      if (kind === 'setter') members.delete(name);
      else members.set(name, [name, kind, overridden(context, layer, override, parameters)]);
    }
    for (const [name, kind, parameters] of layer.members ?? []) {
      if (kind !== 'setter' || (members.get(name)?.[1] ?? kind) === kind) {
        members.set(name, [name, kind, specialised(parameters, layer)]);
      }
    }
  }
  // An @init may use whatever is injected.
  return [...members.values()].sort(([, a], [, b]) => Number(a === 'init') - Number(b === 'init'));
}

function inheritedFactory(context: ReadContext, layers: Layer[]): Injections['factory'] {
  let factory: Injections['factory'];
  let isOwn = false;
  for (const layer of layers) {
    const [name, parameters = []] = layer.factory ?? factory ?? [];
    if (name === undefined) continue;
    const declarations = declarationsIn(context, layer, name, true);
    isOwn = !!(layer.factory ?? declarations[0]);
    if (!isOwn) continue;
    const own = layer.factory
      ? specialised(parameters, layer)
      : overridden(context, layer, declarations[0]!, parameters);
    // A base class's factory builds a subclass only if it says `new this`.
    const isInheritable =
      layer.factory?.[2] ?? declarations.some((found) => /\bnew\s+\(?this\b/.test(textOf(found)));
    factory = isInheritable ? [name, own, true] : [name, own];
  }
  return isOwn || factory?.[2] ? factory : undefined;
}

/** `layers` run from the furthest base class to the class itself. */
export function inheritInjections(context: ReadContext, layers: Layer[]): Injections {
  const members = inheritedMembers(context, layers);
  const factory = inheritedFactory(context, layers);
  return { ...(factory && { factory }), ...(members[0] && { members }) };
}
