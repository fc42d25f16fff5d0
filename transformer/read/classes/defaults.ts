// What an optional parameter's default and type say about whether autowiring should fill it.
import type ts from 'typescript';
import { isComposite, isOptional } from '../../../runtime/core/arguments.js';
import { briefly } from '../../../runtime/core/faults.js';
import type { Parameter, Traits } from '../../../runtime/core/format.js';
import { ARRAY_KEY, LAZY_KEY, isTypeKey, splitKey, withArguments } from '../../../runtime/core/keys.js';
import type { TypeKey } from '../../../runtime/core/keys.js';
import { isStandardLibrary } from '../../model/paths.js';
import { declarationsOfType, fileNameOf, intersectedIn, presentMembers } from '../context/context.js';
import type { ReadContext } from '../context/context.js';
import { textOf } from '../context/syntax.js';
import { withAliases } from '../types/renaming.js';
import { tagNamed } from '../tags/tags.js';
import { aliasNamedBy, bare, isAbsence } from '../types/annotations.js';
import { isInSource, keyOfSymbol, mainDeclarationOf, sourceKeyOf } from '../types/identity.js';
import { categoryOf, elementOf, keyOfType, namedTypeOf, usesTypeParameter } from '../types/type-keys.js';
import { readSlot } from './parameters.js';
import type { Slot } from './parameters.js';

const PLATFORM_PACKAGES =
  /^(@types\/(node|bun|deno|web)|bun-types|undici-types|@cloudflare\/workers-types|@typescript\/lib-.+)$/;

function isOfPlatform(context: ReadContext, symbol: ts.Symbol | undefined): boolean {
  const node = symbol && mainDeclarationOf(context, symbol);
  if (!node) return false;
  const file = fileNameOf(node);
  return isStandardLibrary(file) || PLATFORM_PACKAGES.test(context.packageOf(file).name);
}

/** The type behind `T[]` and `() => T`, without its type arguments. */
const wantedHeadOf = (key: TypeKey): TypeKey =>
  isComposite(key) ? wantedHeadOf(splitKey(key)[1]!) : splitKey(key)[0];

/** A platform's class needs no such mark: like any foreign class, it is built only when named. */
function isPlatformInterface(context: ReadContext, key: TypeKey): boolean {
  const symbol = context.symbols.get(wantedHeadOf(key));
  return isOfPlatform(context, symbol) && categoryOf(context, symbol!) === 'abstraction';
}

/** A marker, or a service that is yet to be written: abstract, empty, or with nothing but a fixed label. */
function isPlaceholder(context: ReadContext, type: ts.Type, [property, other]: ts.Symbol[]): boolean {
  const { compiler, syntax } = context;
  if (!property || declarationsOfType(context, type).some((node) => syntax.has(node, 'AbstractKeyword')))
    return true;
  const [node] = other ? [] : compiler.declarationsOf(property);
  return syntax.is(node, 'PropertyDeclaration') && syntax.isText(node.initializer) && !!node.initializer.text;
}

const MAX_DATA_DEPTH = 2;

/** Whether it holds no function and no service. A platform's object, such as a `Date`, counts as data. */
export function isData(context: ReadContext, type: ts.Type, depth = 0): boolean {
  const { checker, TypeFlags, SignatureKind } = context.compiler;
  const parts = presentMembers(context, type).flatMap((member) => intersectedIn(context, member));
  return parts.every((part) => {
    if (!(part.flags & TypeFlags.Object) || depth > MAX_DATA_DEPTH) return true;
    const element = elementOf(context, part);
    if (element) return isData(context, element, depth + 1);
    if (checker.getSignaturesOfType(part, SignatureKind.Call)[0]) return false;
    if (depth && isOfPlatform(context, namedTypeOf(context, part)?.symbol)) return true;
    const properties = checker.getPropertiesOfType(part);
    return (
      !isPlaceholder(context, part, properties) &&
      properties.every((property) => isData(context, checker.getTypeOfSymbol(property), depth + 1))
    );
  });
}

function defaultOf(context: ReadContext, initializer: ts.Node, key: TypeKey): Traits['default'] {
  const { syntax, compiler } = context;
  const value = syntax.unwrap(initializer);
  if (isAbsence(value) || textOf(value) === 'void 0') return 'empty';
  if (syntax.is(value, 'ArrayLiteralExpression') && !value.elements.length) return 'empty';
  if (!syntax.is(value, 'NewExpression') || value.arguments?.length) return 'value';
  const symbol = namedTypeOf(context, compiler.typeAt(value))?.symbol;
  const made = symbol && keyOfSymbol(context, symbol);
  return made === splitKey(key)[0] ? 'new' : (made ?? 'value');
}

/** `node` declares the parameter or member, and `initializer` is its written default. */
function serviceTraitsOf(
  context: ReadContext,
  node: ts.Node,
  initializer: ts.Node | undefined,
  type: ts.Type,
  key: TypeKey,
): Traits {
  // A declaration shows no default, and its author cannot be warned.
  if (!isInSource(context, node)) return isPlatformInterface(context, key) ? { ifConfigured: true } : {};
  const traits: Traits = {};
  const written = initializer && defaultOf(context, initializer, key);
  if (written) traits.default = written;
  // A subclass that inherits `parent?: Node` must not be given a Node that nobody made.
  const holder = node.parent.parent;
  const isOwnClass = context.syntax.isClass(holder) && splitKey(key)[0] === sourceKeyOf(context, holder);
  if (isOwnClass || isPlatformInterface(context, key)) traits.ifConfigured = true;
  else if ((written ?? 'empty') === 'empty' && !key.startsWith(LAZY_KEY)) {
    if ((elementOf(context, type) ?? type).flags & context.compiler.TypeFlags.TypeParameter) return traits;
    if (isData(context, type)) traits.data = true;
  }
  return traits;
}

/** The key under which a user could define a scalar's type: an enum, an alias or a list of a class. */
function scalarNameOf(
  context: ReadContext,
  type: ts.Type,
  written: ts.Node | undefined,
): TypeKey | undefined {
  const element = elementOf(context, type);
  const named = namedTypeOf(context, element ?? type);
  if (element) {
    const isClass = named && categoryOf(context, named.symbol) === 'class';
    return isClass && !isOfPlatform(context, named.symbol) && !usesTypeParameter(context, element)
      ? withArguments(ARRAY_KEY, [keyOfType(context, element)])
      : undefined;
  }
  const symbol = named?.symbol ?? aliasNamedBy(context, bare(context, written))?.symbol;
  if (isOfPlatform(context, symbol) || named?.typeArguments[0]) return undefined;
  if (symbol) return keyOfSymbol(context, symbol);
  const [member] = presentMembers(context, type);
  const isEnum = member && member.flags & context.compiler.TypeFlags.EnumLike;
  const declaration = isEnum ? declarationsOfType(context, member)[0] : undefined;
  const whole = context.syntax.is(declaration, 'EnumMember') ? declaration.parent : declaration;
  return whole && isInSource(context, whole) ? sourceKeyOf(context, whole) : undefined;
}

const isAskedFor = (context: ReadContext, node: ts.Node): boolean =>
  ['inject', 'env', 'fresh'].some((tag) => tagNamed(context, node, tag));

function presentTypeOf(context: ReadContext, { type }: Slot): ts.Type {
  const members = presentMembers(context, type);
  return members.length === 1 ? members[0]! : type;
}

/** For an optional parameter. An injected member gets none, since it has been asked for outright. */
function defaultTraitsOf(
  context: ReadContext,
  node: ts.ParameterDeclaration,
  slot: Slot,
  key: string,
): Traits {
  const { syntax } = context;
  const isCreator = syntax.isClass(node.parent.parent)
    ? syntax.is(node.parent, 'Constructor') || syntax.has(node.parent, 'StaticKeyword')
    : syntax.is(node.parent, 'FunctionDeclaration', 'FunctionExpression', 'ArrowFunction');
  if (!isCreator || isAskedFor(context, node)) return {};
  const type = presentTypeOf(context, slot);
  if (isTypeKey(key)) return serviceTraitsOf(context, node, node.initializer, type, key);
  const named = isInSource(context, node) && scalarNameOf(context, type, node.type);
  return named ? { named } : {};
}

function hasMethods({ compiler }: ReadContext, type: ts.Type): boolean {
  const { checker, TypeFlags, SignatureKind } = compiler;
  const isFunction = (other: ts.Type): boolean => !!checker.getSignaturesOfType(other, SignatureKind.Call)[0];
  if (!(type.flags & TypeFlags.Object) || checker.isArrayType(type)) return false;
  return (
    isFunction(type) ||
    checker.getPropertiesOfType(type).some((property) => isFunction(checker.getTypeOfSymbol(property)))
  );
}

/** Data that is picked from a `Config` comes from there. A service is wired as in any other object. */
function withPickedSection(context: ReadContext, slot: Slot, member: Parameter): Parameter {
  const [name, type, traits] = member;
  if (!slot.pickedFrom || slot.initializer || traits?.inject || traits?.env || hasMethods(context, slot.type))
    return member;
  return [name, type, { section: [slot.pickedFrom, [name]], ...traits }];
}

/** A member of a dependency object. Its default, if any, stands where the parameter destructures it. */
export function readMember(context: ReadContext, slot: Slot, owner: ts.Node | undefined): Parameter {
  const member = withPickedSection(context, slot, readSlot(context, slot, owner));
  const [name, key, traits] = member;
  const { node, initializer } = slot;
  if (!node || !isOptional(member) || !isTypeKey(key) || isAskedFor(context, node)) return member;
  const added = serviceTraitsOf(context, node, initializer, presentTypeOf(context, slot), key);
  return [name, key, { ...traits, ...added }];
}

/** A slot as a token list has it, with what its default and `@ignoreInject` add. */
export function readParameter(context: ReadContext, slot: Slot, owner: ts.Node | undefined): Parameter {
  const parameter = withAliases(context, readSlot(context, slot, owner), slot.type, slot.node?.type);
  const [name, type, traits] = parameter;
  const { node } = slot;
  if (!context.syntax.is(node, 'Parameter')) return parameter;
  if (tagNamed(context, node, 'ignoreInject'))
    return [name, briefly(type), { absent: traits?.absent, rest: traits?.rest, ignored: true }];
  return isOptional(parameter)
    ? [name, type, { ...traits, ...defaultTraitsOf(context, node, slot, type) }]
    : parameter;
}
