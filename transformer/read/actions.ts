// What each of plainwire's calls does, in the terms that linking and checking need.
import type ts from 'typescript';
import type { Lifetime } from '../../runtime/format.js';
import type { Action, Naming, Value } from '../model.js';
import { calleeOf } from './calls.js';
import { declarationsOfType, presentMembers } from './context.js';
import type { Context } from './context.js';
import {
  ANY_NAME,
  addType,
  constantBehind,
  declarationOfName,
  emptyNaming,
  fieldsOfType,
  readFields,
  readNaming,
} from './expressions.js';
import type { Field, Fields } from './expressions.js';
import { isInSource } from './identity.js';
import { spanOf, textOf } from './syntax.js';

const UNKNOWN: Action = { verb: 'unknown' };

const anyName = (node: ts.Node): Naming => ({ ...emptyNaming(node), patterns: [ANY_NAME] });

const MAX_VALUE_DEPTH = 8;

/** Only the argument list itself is followed through constants: one inside it is judged by its type. */
function readValue(context: Context, given: ts.Node, depth = 0): Value {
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
      return { span, kind: callee.name, token: readNaming(context, node.arguments[0]), args };
    }
  }
  return { span, kind: 'other' };
}

const fieldsOf = (context: Context, field: Field, at: ts.Node): Fields =>
  field.node ? readFields(context, field.node) : fieldsOfType(context, field.type(), at);

/** A string in an object is widened to `string`, so the expression is asked before its type. */
function namingOf(context: Context, field: Field, at: ts.Node): Naming {
  if (!field.node) return addType(context, emptyNaming(at), field.type());
  const constant = constantBehind(context, field.node);
  return readNaming(
    context,
    context.syntax.is(field.node.parent, 'ShorthandPropertyAssignment') || context.syntax.isText(constant)
      ? constant
      : field.node,
  );
}

function readSetting(context: Context, setting: string, field: Field, at: ts.Node): Action[] {
  const { syntax } = context;
  const constant = field.node && constantBehind(context, field.node);
  if (setting === 'namespaces') {
    const items = syntax.is(constant, 'ArrayLiteralExpression')
      ? [...constant.elements].map((item) => constantBehind(context, item))
      : [undefined];
    return items.every((item) => syntax.isText(item))
      ? [{ verb: setting, namespaces: items.map((item) => item.text) }]
      : [UNKNOWN];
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
    if (setting === 'aliases') return { verb: 'alias', token, target: namingOf(context, entry, at) };
    return {
      verb: 'createArgs',
      token,
      args: entry.node ? readValue(context, entry.node) : { kind: 'other', span: token.span },
    };
  });
  // Values that may or may not be there can only mend faults, so naming them is enough.
  return certain || setting === 'values' ? actions : [...actions, UNKNOWN];
}

const SETTINGS = ['namespaces', 'autoResolve', 'autoSetters', 'tags', 'aliases', 'createArgs', 'values'];

export function readOptions(context: Context, node: ts.Node): Action[] {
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
  return certain ? actions : [...actions, UNKNOWN];
}

/** The `@service` and `~value` references, at any depth of a service's data. */
function readReferences(context: Context, given: ts.Node, depth = 0): Action[] {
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
  const { names, patterns, span } = readNaming(context, node);
  const token: Naming = {
    span,
    keys: [],
    names: names.flatMap((name) => (/^([@~])(?!\1)/.test(name) ? name.slice(1) : [])),
    patterns: patterns.flatMap(([first, ...rest]) =>
      /^([@~]|$)/.test(first!) ? [[first!.slice(1), ...rest]] : [],
    ),
  };
  return [{ verb: 'probe', token }];
}

function readDefinitions(context: Context, node: ts.Node): Action[] {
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
      { verb: 'probe', token: target.name.patterns[0] ? anyName(node) : namingOf(context, target, node) },
      ...references,
    ];
  });
}

/** `services<T>()` may ask for any of `T`'s properties. */
function readServices(context: Context, call: ts.CallExpression): Action[] {
  const type = context.compiler.typeAt(call);
  const isEveryName = context.compiler.symbolOf(type)?.name === 'PlainwireServices';
  const tokens = isEveryName
    ? [anyName(call)]
    : fieldsOfType(context, type, call).fields.map(({ name }) => name);
  // Assigning to a property defines it.
  return tokens.flatMap((token): Action[] => [
    { verb: 'probe', token },
    { verb: 'define', token },
  ]);
}

const isProjectCode = (context: Context, node: ts.Node): boolean => {
  const declarations = declarationsOfType(context, context.compiler.typeAt(node));
  return declarations.some(
    (found) =>
      isInSource(context, found) &&
      (context.syntax.isFunction(found) ||
        context.syntax.isClass(found) ||
        context.syntax.is(found, 'ObjectLiteralExpression')),
  );
};

export function readActions(context: Context, name: string, call: ts.CallExpression): Action[] {
  const args = [...call.arguments];
  const [first, second] = args;
  const isAbsent = (node: ts.Node | undefined): boolean => !node || textOf(node) === 'undefined';
  const naming = (node: ts.Node | undefined): Naming =>
    node ? readNaming(context, node) : emptyNaming(call);
  const setting = (option: string): Action[] =>
    first
      ? readSetting(
          context,
          option,
          { name: emptyNaming(first), node: first, type: () => context.compiler.typeAt(first) },
          first,
        )
      : [];
  switch (name) {
    case 'get':
    case 'getAsync':
      return [{ verb: 'ask', token: naming(first) }];
    case 'facade':
      return [{ verb: 'ask', token: naming(second) }];
    case 'create':
      return [
        { verb: 'register', token: naming(first) },
        { verb: 'ask', token: naming(first) },
      ];
    case 'autoRegister':
      return [{ verb: 'register', token: naming(first) }];
    case 'make':
      return [{ verb: 'make', token: naming(first), args: second && readValue(context, second) }];
    case 'has':
      return [{ verb: 'has', token: naming(first) }];
    case 'ref':
    case 'fresh':
    case 'extend':
    case 'getFactory':
      return [{ verb: 'probe', token: naming(first) }];
    case 'validate':
    case 'graph':
      return args.slice(1).map((token) => ({ verb: 'probe', token: naming(token) }));
    case 'set':
      return [{ verb: 'define', token: naming(first) }];
    case 'merge':
      return [{ verb: 'define', token: naming(second) }];
    case 'singleton':
    case 'scoped':
    case 'transient': {
      const lifetime: Lifetime = name;
      return [{ verb: isAbsent(second) ? 'register' : 'define', token: naming(first), lifetime }];
    }
    case 'alias':
      return [{ verb: 'alias', token: naming(first), target: naming(second) }];
    case 'delete':
      return [{ verb: 'forget', token: naming(first) }];
    case 'lock':
      return [{ verb: 'mention', token: naming(first) }];
    case 'setAliases':
      return [{ verb: 'clear', setting: 'aliases' }, ...setting('aliases')];
    case 'setCreateArgs':
      return [{ verb: 'clear', setting: 'createArgs' }, ...setting('createArgs')];
    case 'setNamespaces':
      return setting('namespaces');
    case 'setAutoResolve':
      return setting('autoResolve');
    case 'createScope':
      return isAbsent(first) ? [] : readOptions(context, first!);
    case 'use':
      return first && isProjectCode(context, first) ? [] : [UNKNOWN];
    case 'load':
      return second ? readDefinitions(context, second) : [];
    case 'services':
      return readServices(context, call);
    default:
      return [];
  }
}

/** A method that is passed around, as with `bind`, may be called with any name. */
export const readLooseMethod = (name: string, node: ts.Node): Action[] =>
  /^(get|getAsync|has|make)$/.test(name)
    ? [{ verb: 'probe', token: anyName(node) }]
    : [{ verb: 'probe', token: anyName(node) }, UNKNOWN];
