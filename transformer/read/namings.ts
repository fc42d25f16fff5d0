// What a token expression may stand for: names, types, or names known only in part.
import type ts from 'typescript';
import type { Naming } from '../model.js';
import { constantBehind } from './constants.js';
import { fileNameOf, presentMembers } from './context.js';
import type { Context } from './context.js';
import { keyOfSymbol } from './identity.js';
import { slotsOfSignature } from './parameters.js';
import { spanOf, textOf } from './syntax.js';
import { keyOfType, serviceKeyOf } from './type-keys.js';

export const ANY_NAME = ['', ''];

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

export function addType(context: Context, naming: Naming, type: ts.Type): Naming {
  const { compiler } = context;
  const { TypeFlags, checker } = compiler;
  for (const member of presentMembers(context, type)) {
    const tokenType = member.flags & TypeFlags.Intersection ? tokenTypeIn(context, member) : undefined;
    const constraint =
      member.flags & TypeFlags.Instantiable && !(member.flags & TypeFlags.StringLike)
        ? checker.getBaseConstraintOfType(member)
        : undefined;
    if (member.flags & TypeFlags.StringLiteral) naming.names.push((member as ts.StringLiteralType).value);
    else if (member.flags & TypeFlags.TemplateLiteral)
      naming.patterns.push([...(member as ts.TemplateLiteralType).texts]);
    else if (member.flags & TypeFlags.ESSymbolLike) naming.opaque = true;
    else if (tokenType && !(tokenType.flags & (TypeFlags.Any | TypeFlags.Unknown | TypeFlags.Instantiable)))
      naming.keys.push(keyOfType(context, tokenType));
    else if (constraint && constraint !== member) addType(context, naming, constraint);
    else if (!addClass(context, naming, member) && !(member.flags & TypeFlags.Never))
      naming.patterns.push(ANY_NAME);
  }
  return naming;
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
  if (key) naming.keys.push(key);
  return !!key;
}

const MAX_COMBINATIONS = 256;

/** The strings that an expression may be, each as its fixed parts; `undefined` if it builds no string. */
function partsOf(context: Context, given: ts.Node, isPiece = false): string[][] | undefined {
  const { compiler, syntax } = context;
  const node = constantBehind(context, given);
  let pieces: (ts.Node | string)[];
  if (syntax.is(node, 'TemplateExpression')) {
    pieces = [
      node.head.text,
      ...[...node.templateSpans].flatMap((span) => [span.expression, span.literal.text]),
    ];
  } else if (syntax.is(node, 'BinaryExpression') && textOf(node.operatorToken) === '+')
    pieces = [node.left, node.right];
  else if (!isPiece) return undefined;
  else {
    const { names, patterns, keys, opaque } = addType(context, emptyNaming(given), compiler.typeAt(given));
    return keys[0] || opaque || !(names.length + patterns.length)
      ? [ANY_NAME]
      : [...names.map((name) => [name]), ...patterns];
  }
  return pieces.reduce<string[][]>(
    (starts, piece) => {
      let ends = typeof piece === 'string' ? [[piece]] : partsOf(context, piece, true)!;
      if (starts.length * ends.length > MAX_COMBINATIONS) ends = [ANY_NAME];
      return starts.flatMap((start) =>
        ends.map((end) => [...start.slice(0, -1), start.at(-1)! + end[0]!, ...end.slice(1)]),
      );
    },
    [['']],
  );
}

/** What a token expression may stand for. */
export function readNaming(context: Context, node: ts.Node): Naming {
  const { compiler, syntax } = context;
  if (syntax.isText(node)) return { ...emptyNaming(node), names: [node.text] };
  const naming = addType(context, emptyNaming(node), compiler.typeAt(node));
  const built = naming.patterns[0] && partsOf(context, node);
  if (!built) return naming;
  return {
    ...emptyNaming(node),
    names: built.flatMap((parts) => (parts.length === 1 ? parts : [])),
    patterns: built.filter((parts) => parts.length > 1),
  };
}

/** It stands for exactly one name or type. */
export const isSingle = ({ names, keys, patterns, opaque }: Naming): boolean =>
  names.length + keys.length === 1 && !patterns[0] && !opaque;
