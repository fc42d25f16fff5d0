// The properties of an object, from its source or else from its type.
import type ts from 'typescript';
import { tokenOf } from '../../model/model.js';
import type { TokenExpression } from '../../model/model.js';
import { presentMembers } from '../context/context.js';
import type { ReadContext } from '../context/context.js';
import { constantBehind } from './constants.js';
import { addType, anyName, emptyTokenExpression, readTokenExpression } from './token-expressions.js';

/** One property of an object. Where only the object's type shows it, there is no `node`. */
export interface Field {
  name: TokenExpression;
  node?: ts.Node;
  type(): ts.Type;
}

export interface Fields {
  fields: Field[];
  /** The source shows exactly these, and no others. */
  certain: boolean;
}

/** `skip` tells the spreads that are read elsewhere. */
export function readFields(context: ReadContext, given: ts.Node, skip?: (node: ts.Node) => boolean): Fields {
  const { compiler, syntax } = context;
  const node = constantBehind(context, given);
  if (skip?.(node)) return { fields: [], certain: true };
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
      ? readTokenExpression(context, property.name.expression)
      : { ...emptyTokenExpression(property.name), names: [syntax.nameOf(property) ?? ''] };
    const value = syntax.is(property, 'PropertyAssignment')
      ? property.initializer
      : syntax.is(property, 'ShorthandPropertyAssignment')
        ? property.name
        : property;
    // A later property replaces an earlier one.
    const token = tokenOf(name);
    if (token !== undefined) result.fields = result.fields.filter((field) => tokenOf(field.name) !== token);
    else result.certain = false;
    result.fields.push({ name, node: value, type: () => compiler.typeAt(value) });
  }
  return result;
}

export function fieldsOfType(context: ReadContext, type: ts.Type, at: ts.Node): Fields {
  const { checker, TypeFlags } = context.compiler;
  const fields = presentMembers(context, checker.getBaseConstraintOfType(type) ?? type).flatMap(
    (member): Field[] => {
      if (member.flags & (TypeFlags.Any | TypeFlags.Unknown | TypeFlags.NonPrimitive))
        return [{ name: anyName(at), type: () => member }];
      if (!(member.flags & (TypeFlags.Object | TypeFlags.Intersection))) return [];
      const indexed = context.compiler.indexTypeOf(member);
      if (indexed) return [{ name: anyName(at), type: () => indexed }];
      return checker.getPropertiesOfType(member).map((property) => ({
        name: { ...emptyTokenExpression(at), names: [property.name] },
        type: () => checker.getTypeOfSymbol(property),
      }));
    },
  );
  return { fields, certain: false };
}

export const fieldsOf = (context: ReadContext, field: Field, at: ts.Node): Fields =>
  field.node ? readFields(context, field.node) : fieldsOfType(context, field.type(), at);

/** A string in an object is widened to `string`, so the expression is asked before its type. */
export function tokenExpressionOf(context: ReadContext, field: Field, at: ts.Node): TokenExpression {
  if (!field.node) return addType(context, emptyTokenExpression(at), field.type());
  const constant = constantBehind(context, field.node);
  return readTokenExpression(
    context,
    context.syntax.is(field.node.parent, 'ShorthandPropertyAssignment') || context.syntax.isText(constant)
      ? constant
      : field.node,
  );
}
