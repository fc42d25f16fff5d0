// What an expression is, as far as the source shows: its constant value, or what it may name.
import type ts from 'typescript';
import type { Naming } from '../model.js';
import { fileNameOf, perProgram, presentMembers, targetOf } from './context.js';
import type { Context } from './context.js';
import { keyOfSymbol } from './identity.js';
import { slotsOfSignature } from './parameters.js';
import { spanOf, textOf, walk } from './syntax.js';
import { keyOfType, serviceKeyOf } from './type-keys.js';

export const ANY_NAME = ['', ''];

/** The variables whose contents the file changes: `aliases.Mailer = …`, `Object.assign(options, …)`. */
const mutatedNames = perProgram(({ syntax, compiler }, file: ts.SourceFile): Set<string> => {
  const names = new Set<string>();
  const note = (target: ts.Node | undefined): void => {
    let node = target && syntax.unwrap(target);
    while (syntax.is(node, 'PropertyAccessExpression', 'ElementAccessExpression'))
      node = syntax.unwrap(node.expression);
    if (syntax.is(node, 'Identifier')) names.add(node.text);
  };
  walk(file, (node) => {
    const { FirstAssignment, LastAssignment } = compiler.SyntaxKind;
    if (
      syntax.is(node, 'BinaryExpression') &&
      node.operatorToken.kind >= FirstAssignment &&
      node.operatorToken.kind <= LastAssignment
    )
      note(node.left);
    else if (syntax.is(node, 'DeleteExpression')) note((node as unknown as ts.DeleteExpression).expression);
    else if (syntax.is(node, 'CallExpression') && syntax.is(node.expression, 'PropertyAccessExpression')) {
      if (/^(push|unshift|splice|pop|shift)$/.test(node.expression.name.text)) note(node.expression);
      else if (/^(assign|defineProperty)$/.test(node.expression.name.text)) note(node.arguments[0]);
    }
  });
  return names;
});

/** The declaration that a name refers to. */
export function declarationOfName(context: Context, node: ts.Node): ts.Declaration | undefined {
  const { compiler, syntax } = context;
  const symbol = syntax.is(node.parent, 'ShorthandPropertyAssignment')
    ? compiler.checker.getShorthandAssignmentValueSymbol(node.parent)
    : compiler.symbolAt(syntax.is(node, 'PropertyAccessExpression') ? node.name : node);
  const target = targetOf(context, symbol);
  return target && compiler.declarationsOf(target)[0];
}

/** Follows constants, also into other files and JSON modules, to the expression that they were given. */
export function constantBehind(context: Context, given: ts.Node, steps = 0): ts.Node {
  const { syntax } = context;
  const node = syntax.unwrap(given);
  if (!syntax.is(node, 'Identifier', 'PropertyAccessExpression') || steps > 16) return node;
  const declaration = declarationOfName(context, node);
  let value: ts.Node | undefined;
  if (syntax.is(declaration, 'VariableDeclaration')) {
    const name = syntax.nameOf(declaration) ?? '';
    const isChanged = [declaration, node].some((place) =>
      mutatedNames(context, place.getSourceFile()).has(name),
    );
    if (syntax.isConst(declaration) && !isChanged) value = declaration.initializer;
  } else if (syntax.is(declaration, 'ExportAssignment')) value = declaration.expression;
  else if (syntax.is(declaration, 'SourceFile') && declaration.fileName.endsWith('.json')) {
    value = (declaration.statements[0] as ts.ExpressionStatement | undefined)?.expression;
  } else if (syntax.is(node, 'PropertyAccessExpression')) {
    const holder = constantBehind(context, node.expression, steps + 1);
    if (syntax.is(declaration, 'PropertyAssignment') && declaration.parent === holder)
      value = declaration.initializer;
  }
  return value ? constantBehind(context, value, steps + 1) : node;
}

export const emptyNaming = (node: ts.Node): Naming => ({
  span: spanOf(node),
  names: [],
  keys: [],
  patterns: [],
});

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

/** One property of an object. Where only the object's type shows it, there is no `node`. */
export interface Field {
  name: Naming;
  node?: ts.Node;
  type(): ts.Type;
}

export interface Fields {
  fields: Field[];
  /** The source shows exactly these, and no others. */
  certain: boolean;
}

/** `skip` tells the spreads that are read elsewhere. */
export function readFields(context: Context, given: ts.Node, skip?: (node: ts.Node) => boolean): Fields {
  const { compiler, syntax } = context;
  const node = constantBehind(context, given);
  if (skip?.(node)) return { fields: [], certain: false };
  if (!syntax.is(node, 'ObjectLiteralExpression'))
    return fieldsOfType(context, compiler.typeAt(given), given);
  const result: Fields = { fields: [], certain: true };
  for (const property of node.properties) {
    if (syntax.is(property, 'SpreadAssignment')) {
      const spread = readFields(context, property.expression, skip);
      result.fields.push(...spread.fields);
      result.certain &&= spread.certain;
      continue;
    }
    const name = syntax.is(property.name, 'ComputedPropertyName')
      ? readNaming(context, property.name.expression)
      : { ...emptyNaming(property.name), names: [syntax.nameOf(property) ?? ''] };
    const value = syntax.is(property, 'PropertyAssignment')
      ? property.initializer
      : syntax.is(property, 'ShorthandPropertyAssignment')
        ? property.name
        : property;
    // A later property replaces an earlier one.
    if (isSingle(name))
      result.fields = result.fields.filter(
        (field) =>
          !isSingle(field.name) ||
          field.name.names[0] !== name.names[0] ||
          field.name.keys[0] !== name.keys[0],
      );
    else result.certain = false;
    result.fields.push({ name, node: value, type: () => compiler.typeAt(value) });
  }
  return result;
}

export function fieldsOfType(context: Context, type: ts.Type, at: ts.Node): Fields {
  const { checker, TypeFlags } = context.compiler;
  const anyName = (): Naming => ({ ...emptyNaming(at), patterns: [ANY_NAME] });
  const fields = presentMembers(context, checker.getBaseConstraintOfType(type) ?? type).flatMap(
    (member): Field[] => {
      if (member.flags & (TypeFlags.Any | TypeFlags.Unknown | TypeFlags.NonPrimitive))
        return [{ name: anyName(), type: () => member }];
      if (!(member.flags & (TypeFlags.Object | TypeFlags.Intersection))) return [];
      const indexed = context.compiler.indexTypeOf(member);
      if (indexed) return [{ name: anyName(), type: () => indexed }];
      return checker.getPropertiesOfType(member).map((property) => ({
        name: { ...emptyNaming(at), names: [property.name] },
        type: () => checker.getTypeOfSymbol(property),
      }));
    },
  );
  return { fields, certain: false };
}

/** It stands for exactly one name or type. */
export const isSingle = ({ names, keys, patterns, opaque }: Naming): boolean =>
  names.length + keys.length === 1 && !patterns[0] && !opaque;
