// Where a call stands, as far as that decides when it runs.
import type ts from 'typescript';
import type { Placement } from '../../model/flow.js';
import { fileNameOf, perProgram } from '../context/context.js';
import type { ReadContext } from '../context/context.js';
import { spanOf, walk } from '../context/syntax.js';

/** A call ends where no other does. What is handed over may be a call itself, so it gets an id of its own. */
export const siteIdOf = (node: ts.Node, kind?: string): string =>
  `${fileNameOf(node)}:${node.end}${kind === 'asked' ? ' asked' : ''}`;

/** The function, field or file whose code the node is. */
export function bodyAround({ syntax }: ReadContext, node: ts.Node): ts.Node {
  let body = node.parent;
  while (body.parent && !syntax.isDeferred(body)) body = body.parent;
  return body;
}

/** Where the first `return` of the body itself ends. */
const firstReturnIn = perProgram(({ syntax }, body: ts.Node): number => {
  let first = Infinity;
  walk(body, (node) => {
    if (syntax.is(node, 'ReturnStatement')) first = Math.min(first, node.end);
    return !syntax.isDeferred(node) && node.pos < first;
  });
  return first;
});

export function placementOf(context: ReadContext, node: ts.Node): Placement {
  const { syntax } = context;
  const body = bodyAround(context, node);
  let unconditional = !body.parent || node.end <= firstReturnIn(context, body);
  for (let outer = node.parent; outer !== body; outer = outer.parent) {
    unconditional &&= syntax.is(
      outer,
      'Block',
      'ExpressionStatement',
      'VariableStatement',
      'VariableDeclarationList',
      'VariableDeclaration',
      'ReturnStatement',
      'ExportAssignment',
      'PropertyAccessExpression',
      'CallExpression',
      'AwaitExpression',
      'ParenthesizedExpression',
    );
  }
  const id = body.parent ? `${fileNameOf(body)}:${body.pos}:${body.end}` : fileNameOf(body);
  return { span: spanOf(node), body: id, unconditional };
}
