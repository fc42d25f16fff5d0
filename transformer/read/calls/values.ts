// As much of an argument as the source shows.
import type ts from 'typescript';
import type { Value } from '../../model/model.js';
import type { ReadContext } from '../context/context.js';
import { spanOf } from '../context/syntax.js';
import { calleeOf } from './callees.js';
import { constantBehind } from './constants.js';
import { readFields } from './fields.js';
import { readTokenExpression } from './token-expressions.js';

export const MAX_VALUE_DEPTH = 8;

/** Only the argument list itself is followed through constants: one inside it is judged by its type. */
export function readValue(context: ReadContext, given: ts.Node, depth = 0): Value {
  const { syntax } = context;
  const span = spanOf(given);
  const node = depth ? given : constantBehind(context, given);
  if (depth > MAX_VALUE_DEPTH) return { span, kind: 'other' };
  if (
    syntax.is(node, 'ArrayLiteralExpression') &&
    !node.elements.some((item) => syntax.is(item, 'SpreadElement', 'OmittedExpression'))
  ) {
    return {
      span,
      kind: 'array',
      items: [...node.elements].map((item) => readValue(context, item, depth + 1)),
    };
  }
  if (syntax.is(node, 'ObjectLiteralExpression')) {
    const { fields, certain } = readFields(context, node);
    if (certain && fields.every(({ name }) => name.names[0] !== undefined)) {
      return {
        span,
        kind: 'object',
        entries: fields.map((field) => [
          field.name.names[0]!,
          field.name.span,
          readValue(context, field.node!, depth + 1),
        ]),
      };
    }
  }
  if (syntax.is(node, 'CallExpression') && node.arguments[0]) {
    const callee = calleeOf(context, node.expression);
    if (callee?.name === 'ref' || callee?.name === 'fresh') {
      const args = node.arguments[1] && readValue(context, node.arguments[1]);
      return { span, kind: callee.name, token: readTokenExpression(context, node.arguments[0]), args };
    }
  }
  return { span, kind: 'other' };
}
