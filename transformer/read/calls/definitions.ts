// The definitions that `load` is given.
import type ts from 'typescript';
import type { Action, LoadedMember, TokenExpression } from '../../model/model.js';
import { presentMembers } from '../context/context.js';
import type { ReadContext } from '../context/context.js';
import { spanOf } from '../context/syntax.js';
import { constantBehind } from './constants.js';
import { fieldsOf, fieldsOfType, readFields, tokenExpressionOf } from './fields.js';
import type { Field } from './fields.js';
import { anyName, readTokenExpression } from './token-expressions.js';
import { MAX_VALUE_DEPTH } from './values.js';

/** The `@service` and `~value` references, at any depth of a service's data. */
function readReferences(context: ReadContext, given: ts.Node, depth = 0): Action[] {
  const { syntax, compiler } = context;
  const node = constantBehind(context, given);
  if (depth > MAX_VALUE_DEPTH) return [{ verb: 'probe', token: anyName(given) }];
  if (syntax.is(node, 'ArrayLiteralExpression'))
    return [...node.elements].flatMap((item) => readReferences(context, item, depth + 1));
  if (syntax.is(node, 'ObjectLiteralExpression')) {
    return readFields(context, node).fields.flatMap((field) =>
      field.node ? readReferences(context, field.node, depth + 1) : { verb: 'probe', token: anyName(given) },
    );
  }
  const { StringLike, Any, Unknown } = compiler.TypeFlags;
  if (
    !syntax.isText(node) &&
    !syntax.is(node, 'SpreadElement') &&
    !presentMembers(context, compiler.typeAt(node)).some(({ flags }) => flags & (StringLike | Any | Unknown))
  )
    return [];
  const { names, patterns, span } = readTokenExpression(context, node);
  const token: TokenExpression = {
    span,
    keys: [],
    names: names.flatMap((name) => (/^([@~])(?!\1)/.test(name) ? name.slice(1) : [])),
    patterns: patterns.flatMap(([first, ...rest]) =>
      /^([@~]|$)/.test(first!) ? [[first!.slice(1), ...rest]] : [],
    ),
  };
  return [{ verb: 'probe', token }];
}

/** The names in a service's `properties` or `calls`, as far as the source shows them. */
function readMembers(context: ReadContext, { name, node }: Field): LoadedMember[] {
  const { syntax } = context;
  if (!node) return [];
  if (name.names[0] === 'properties') {
    return readFields(context, node).fields.flatMap(({ name: { names, span } }) =>
      names.map((property) => ({ name: property, span, isMethod: false })),
    );
  }
  const calls = name.names[0] === 'calls' ? constantBehind(context, node) : undefined;
  if (!syntax.is(calls, 'ArrayLiteralExpression')) return [];
  return [...calls.elements].flatMap((call) => {
    const method = syntax.is(call, 'ArrayLiteralExpression') ? call.elements[0] : undefined;
    return syntax.isText(method) ? [{ name: method.text, span: spanOf(method), isMethod: true }] : [];
  });
}

export function readDefinitions(context: ReadContext, node: ts.Node): Action[] {
  const { syntax, compiler } = context;
  return readFields(context, node).fields.flatMap((entry): Action[] => {
    const defined: Action = { verb: 'define', token: entry.name };
    if (entry.node && !syntax.is(constantBehind(context, entry.node), 'ObjectLiteralExpression')) {
      if (compiler.checker.isArrayType(entry.type()) || !fieldsOfType(context, entry.type(), node).fields[0])
        return [defined];
    }
    const { fields } = fieldsOf(context, entry, node);
    const target = fields.find(({ name }) => name.patterns[0] || name.names[0] === 'class');
    if (!target) return [defined];
    const references = fields.flatMap((field): Action[] =>
      field === target || field.name.names[0] === 'lifetime'
        ? []
        : field.node
          ? readReferences(context, field.node)
          : [{ verb: 'probe', token: anyName(node) }],
    );
    return [
      defined,
      {
        verb: 'probe',
        token: target.name.patterns[0] ? anyName(node) : tokenExpressionOf(context, target, node),
        members: fields.flatMap((field) => readMembers(context, field)),
      },
      ...references,
    ];
  });
}
