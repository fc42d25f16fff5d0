// The options of a container or scope, and the methods that replace one.
import type ts from 'typescript';
import type { Action } from '../../model/model.js';
import type { ReadContext } from '../context/context.js';
import { textOf } from '../context/syntax.js';
import { constantBehind, declarationOfName } from './constants.js';
import { fieldsOf, readFields, tokenExpressionOf } from './fields.js';
import type { Field } from './fields.js';
import { readValue } from './values.js';

export const UNKNOWN: Action = { verb: 'unknown' };

export function readSetting(context: ReadContext, setting: string, field: Field, at: ts.Node): Action[] {
  const { syntax } = context;
  const constant = field.node && constantBehind(context, field.node);
  if (setting === 'namespaces' || setting === 'exclude') {
    const items = syntax.is(constant, 'ArrayLiteralExpression')
      ? [...constant.elements].map((item) => constantBehind(context, item))
      : [undefined];
    const texts = items.every((item) => syntax.isText(item)) ? items.map((item) => item.text) : undefined;
    if (setting === 'exclude') return [{ verb: setting, patterns: texts }, ...(texts ? [] : [UNKNOWN])];
    return texts ? [{ verb: setting, namespaces: texts }] : [UNKNOWN];
  }
  if (setting === 'autoResolve' || setting === 'autoSetters' || setting === 'tags') {
    const text = constant && textOf(constant);
    const isCertain = text === 'true' || text === 'false' || syntax.is(constant, 'ObjectLiteralExpression');
    return [
      { verb: setting, enabled: text !== 'false', mayBeOff: text === 'false' || !isCertain },
      ...(isCertain ? [] : [UNKNOWN]),
    ];
  }
  if (setting !== 'values' && setting !== 'aliases' && setting !== 'createArgs') return [];
  const { fields, certain } = fieldsOf(context, field, at);
  const actions = fields.map((entry): Action => {
    const token = entry.name;
    if (setting === 'values') return { verb: 'define', token };
    if (setting === 'aliases') return { verb: 'alias', token, target: tokenExpressionOf(context, entry, at) };
    return {
      verb: 'createArgs',
      token,
      args: entry.node ? readValue(context, entry.node) : { kind: 'other', span: token.span },
    };
  });
  // An unseen value cannot cause a fault, so uncertain `values` do not make the configuration unknown.
  return certain || setting === 'values' ? actions : [...actions, UNKNOWN];
}

const SETTINGS = [
  'namespaces',
  'exclude',
  'autoResolve',
  'autoSetters',
  'tags',
  'aliases',
  'createArgs',
  'values',
];

export function readOptions(context: ReadContext, node: ts.Node): Action[] {
  const { syntax } = context;
  // What a subclass's constructor passes on is read where that constructor is called.
  const isPassedOn = (value: ts.Node): boolean => {
    const declaration = syntax.is(value, 'Identifier') ? declarationOfName(context, value) : undefined;
    return (
      syntax.is(declaration, 'Parameter') &&
      syntax.is(declaration.parent, 'Constructor') &&
      syntax.is((node.parent as ts.CallExpression).expression, 'SuperKeyword')
    );
  };
  const { fields, certain } = readFields(context, node, isPassedOn);
  const actions = SETTINGS.flatMap((setting) =>
    fields.flatMap((field) =>
      field.name.patterns[0] || field.name.names.includes(setting)
        ? readSetting(context, setting, field, node)
        : [],
    ),
  );
  if (certain) return actions;
  // A spread that cannot be seen may replace the patterns.
  return [
    ...actions.map((action): Action => (action.verb === 'exclude' ? { verb: 'exclude' } : action)),
    UNKNOWN,
  ];
}
