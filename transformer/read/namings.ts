// What a token expression may stand for: names, types, or names known only in part.
import type ts from 'typescript';
import type { Naming } from '../model.js';
import { calleeOf } from './calls.js';
import { constantBehind, declarationOfName, itemsBehind } from './constants.js';
import { fileNameOf, presentMembers } from './context.js';
import type { Context } from './context.js';
import { isInSource, keyOfSymbol } from './identity.js';
import { isBoundToImport } from './lazy-imports.js';
import { slotsOfSignature } from './parameters.js';
import { serviceKeyOf } from './service-keys.js';
import { spanOf, textOf } from './syntax.js';
import { keyOfTokenCall, tokenKeyOf } from './tokens.js';

const ANY_NAME = ['', ''];

export const emptyNaming = (node: ts.Node): Naming => ({
  span: spanOf(node),
  names: [],
  keys: [],
  patterns: [],
});

export const anyName = (node: ts.Node): Naming => ({ ...emptyNaming(node), patterns: [ANY_NAME] });

/** The `T` of a `TypeToken<T>`. */
function tokenTypeIn(context: Context, type: ts.Type): ts.Type | undefined {
  const { compiler } = context;
  for (const part of compiler.membersOf(type)) {
    const [brand] = part.flags & compiler.TypeFlags.Object ? compiler.checker.getPropertiesOfType(part) : [];
    const node = brand && compiler.declarationsOf(brand)[0];
    if (node && context.packageOf(fileNameOf(node)).name === 'plainwire')
      return compiler.checker.getTypeOfSymbol(brand);
  }
  return undefined;
}

/** Adds what an expression of this type may stand for. */
export function addType(context: Context, naming: Naming, type: ts.Type): Naming {
  for (const member of presentMembers(context, type)) addMember(context, naming, member);
  return naming;
}

function addMember(context: Context, naming: Naming, type: ts.Type): void {
  const { TypeFlags, checker } = context.compiler;
  const { flags } = type;
  const tokenType = flags & TypeFlags.Intersection ? tokenTypeIn(context, type) : undefined;
  const tokenKey = tokenType && tokenKeyOf(context, tokenType);
  const isOpen = flags & TypeFlags.Instantiable && !(flags & TypeFlags.StringLike);
  const constraint = isOpen ? checker.getBaseConstraintOfType(type) : undefined;

  if (flags & TypeFlags.StringLiteral) naming.names.push((type as ts.StringLiteralType).value);
  else if (flags & TypeFlags.TemplateLiteral)
    naming.patterns.push([...(type as ts.TemplateLiteralType).texts]);
  else if (flags & TypeFlags.ESSymbolLike) naming.opaque = true;
  else if (tokenKey) naming.keys.push(tokenKey);
  else if (constraint && constraint !== type) addType(context, naming, constraint);
  else if (!addClass(context, naming, type) && !(flags & TypeFlags.Never)) {
    naming.patterns.push(ANY_NAME);
    if (flags & (TypeFlags.Object | TypeFlags.Any)) naming.mayBeClass = true;
  }
}

/** Whether the type is one particular class, or the result of mixins. */
function addClass(context: Context, naming: Naming, type: ts.Type): boolean {
  const { compiler } = context;
  const { checker, TypeFlags } = compiler;
  if (!(type.flags & (TypeFlags.Object | TypeFlags.Intersection))) return false;
  const symbol = compiler.symbolOf(type);
  const signatures = checker.getSignaturesOfType(type, compiler.SignatureKind.Construct);
  if (type.flags & TypeFlags.Intersection && signatures[0]) {
    naming.keys.push(
      ...slotsOfSignature(context, signatures[0]).flatMap((slot) =>
        presentMembers(context, slot.type).flatMap((member) => serviceKeyOf(context, member) ?? []),
      ),
    );
    return (naming.opaque = true);
  }
  let classSymbol = symbol && symbol.flags & compiler.SymbolFlags.Class ? symbol : undefined;
  // `Date` and its kind are variables, whose `prototype` has the type.
  const prototype = !classSymbol && signatures[0] && checker.getPropertyOfType(type, 'prototype');
  if (prototype) classSymbol = compiler.symbolOf(checker.getTypeOfSymbol(prototype));
  const key = classSymbol && keyOfSymbol(context, classSymbol);
  if (!key) return false;
  naming.keys.push(key);
  if (signatures[0]) (naming.classes ??= []).push(key);
  return true;
}

const MAX_COMBINATIONS = 256;

/** A string as its fixed parts, with anything between them. */
type Parts = string[];

function joined(starts: Parts[], ends: Parts[]): Parts[] {
  const kept = starts.length * ends.length > MAX_COMBINATIONS ? [ANY_NAME] : ends;
  return starts.flatMap((start) =>
    kept.map(([first, ...rest]) => [...start.slice(0, -1), start.at(-1)! + first!, ...rest]),
  );
}

/** The strings that a piece of a template or sum may be. */
function stringsOf(context: Context, node: ts.Node): Parts[] {
  const { names, patterns, keys, opaque } = readNaming(context, node);
  const strings = [...names.map((name) => [name]), ...patterns];
  return keys[0] || opaque || !strings[0] ? [ANY_NAME] : strings;
}

/** The strings that an expression builds; `undefined` if it builds none. */
function builtStrings(context: Context, node: ts.Node): Parts[] | undefined {
  const { syntax } = context;
  if (syntax.isText(node)) return [[node.text]];
  if (syntax.is(node, 'BinaryExpression') && textOf(node.operatorToken) === '+')
    return joined(stringsOf(context, node.left), stringsOf(context, node.right));
  if (!syntax.is(node, 'TemplateExpression')) return undefined;
  let strings = [[node.head.text]];
  for (const { expression, literal } of node.templateSpans)
    strings = joined(joined(strings, stringsOf(context, expression)), [[literal.text]]);
  return strings;
}

/** Constants that are built from each other are a compile error, but a watcher meets them in mid-edit. */
const inProgress = new Set<ts.Node>();

/** What a token expression may stand for. */
export function readNaming(context: Context, node: ts.Node): Naming {
  if (context.syntax.isText(node)) return { ...emptyNaming(node), names: [node.text] };
  const byType = addType(context, emptyNaming(node), context.compiler.typeAt(node));
  if (inProgress.has(node) || !(byType.patterns[0] || byType.keys[0])) return byType;
  inProgress.add(node);
  try {
    const value = constantBehind(context, node);
    const naming = readExpression(context, value) ?? withDoubts(context, byType, value);
    return { ...naming, span: byType.span };
  } finally {
    inProgress.delete(node);
  }
}

const either = (a: Naming, b: Naming): Naming => ({
  ...a,
  ...b,
  names: [...a.names, ...b.names],
  keys: [...a.keys, ...b.keys],
  classes: a.keys[0] || b.keys[0] ? [...(a.classes ?? []), ...(b.classes ?? [])] : undefined,
  patterns: [...a.patterns, ...b.patterns],
  fitsKeys: [a, b].every(({ patterns, fitsKeys }) => fitsKeys || !patterns[0]),
});

/** What has the type of one class or token may hold another that fits it, such as a subclass. */
function withDoubts(context: Context, naming: Naming, value: ts.Node): Naming {
  const { syntax, compiler } = context;
  if (!naming.keys[0] || syntax.isClass(value)) return naming;
  const isName = syntax.is(value, 'Identifier', 'PropertyAccessExpression');
  const declaration = isName ? declarationOfName(context, value) : undefined;
  const isFixed =
    syntax.is(declaration, 'ClassDeclaration', 'ModuleDeclaration') ||
    (syntax.is(declaration, 'VariableDeclaration') && !isInSource(context, declaration));
  if (isFixed) return naming;
  // The type does describe a class that a call makes, or that is taken out of `await import()`.
  const isVariableClass =
    !syntax.is(value, 'CallExpression') &&
    !(
      syntax.is(declaration, 'BindingElement') && syntax.is(declaration.parent.parent, 'VariableDeclaration')
    ) &&
    !(declaration && isBoundToImport(context, declaration)) &&
    presentMembers(context, compiler.typeAt(value)).some(
      ({ flags }) => !(flags & compiler.TypeFlags.Intersection),
    );
  return isVariableClass
    ? { ...naming, patterns: [ANY_NAME], mayBeClass: true, fitsKeys: !naming.patterns[0] }
    : { ...naming, opaque: true };
}

/** An expression can say more than its type: a string's type is often just `string`. */
function readExpression(context: Context, node: ts.Node): Naming | undefined {
  const { syntax } = context;
  if (syntax.is(node, 'CallExpression') && calleeOf(context, node.expression)?.name === 'token') {
    const key = keyOfTokenCall(context, node);
    return key ? { ...emptyNaming(node), keys: [key] } : undefined;
  }
  const choices = syntax.is(node, 'ConditionalExpression')
    ? [node.whenTrue, node.whenFalse]
    : itemsBehind(context, node);
  if (choices) return choices.map((choice) => readNaming(context, choice)).reduce(either, emptyNaming(node));
  const strings = builtStrings(context, node);
  return (
    strings && {
      ...emptyNaming(node),
      names: strings.filter((parts) => parts.length === 1).flat(),
      patterns: strings.filter((parts) => parts.length > 1),
    }
  );
}
