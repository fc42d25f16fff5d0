// What each of plainwire's calls does, in the terms that linking and checking need.
import type ts from 'typescript';
import type { Lifetime } from '../../../runtime/core/format.js';
import type { Action, TokenExpression } from '../../model/model.js';
import type { ReadContext } from '../context/context.js';
import { spanOf, textOf } from '../context/syntax.js';
import { UNKNOWN, readOptions, readSetting } from './container-settings.js';
import { readDefinitions } from './definitions.js';
import { fieldsOfType } from './fields.js';
import { anyName, emptyTokenExpression, readTokenExpression } from './token-expressions.js';
import { readValue } from './values.js';
import { wiredBehind } from './wire-calls.js';

/** `services<T>()` may ask for any of `T`'s properties. */
function readServices(context: ReadContext, call: ts.CallExpression): Action[] {
  const type = context.compiler.typeAt(call);
  const isEveryName = context.compiler.symbolOf(type)?.name === 'PlainwireServices';
  const tokens = isEveryName
    ? [anyName(call)]
    : fieldsOfType(context, type, call).fields.map(({ name }) => name);
  // Assigning to a property may define it.
  return tokens.flatMap((token): Action[] => [
    { verb: 'probe', token },
    { verb: 'define', token: { ...token, opaque: true } },
  ]);
}

export function readActions(context: ReadContext, name: string, call: ts.CallExpression): Action[] {
  const args = [...call.arguments];
  const [first, second] = args;
  const isAbsent = (node: ts.Node | undefined): boolean => !node || textOf(node) === 'undefined';
  const tokenExpression = (node: ts.Node | undefined): TokenExpression =>
    node ? readTokenExpression(context, node) : emptyTokenExpression(call);
  const setting = (option: string): Action[] =>
    first
      ? readSetting(
          context,
          option,
          { name: emptyTokenExpression(first), node: first, type: () => context.compiler.typeAt(first) },
          first,
        )
      : [];
  switch (name) {
    case 'get':
    case 'getAsync':
      return [{ verb: 'ask', token: tokenExpression(first) }];
    case 'facade':
      return [{ verb: 'ask', token: tokenExpression(second), deferred: true }];
    case 'create':
      return [
        { verb: 'register', token: tokenExpression(first) },
        { verb: 'ask', token: tokenExpression(first) },
      ];
    case 'autoRegister':
      return [{ verb: 'register', token: tokenExpression(first) }];
    case 'make':
      return [{ verb: 'make', token: tokenExpression(first), args: second && readValue(context, second) }];
    case 'has':
      return [{ verb: 'has', token: tokenExpression(first) }];
    case 'ref':
    case 'fresh':
    case 'getFactory':
      return [{ verb: 'probe', token: tokenExpression(first) }];
    case 'extend':
      // An extender may return something of another type.
      return [
        { verb: 'probe', token: tokenExpression(first) },
        {
          verb: 'define',
          token: { ...tokenExpression(first), opaque: true },
          extender: second && spanOf(second),
        },
      ];
    case 'validate':
    case 'graph':
      return args.slice(1).map((token) => ({ verb: 'has', token: tokenExpression(token) }));
    case 'set':
      return [{ verb: 'define', token: tokenExpression(first) }];
    case 'merge':
      return [{ verb: 'define', token: tokenExpression(second) }];
    case 'singleton':
    case 'scoped':
    case 'transient': {
      const lifetime: Lifetime = name;
      const token = tokenExpression(first);
      if (isAbsent(second)) return [{ verb: 'register', token, lifetime }];
      return [{ verb: 'define', token, lifetime, factory: wiredBehind(context, second!) }];
    }
    case 'alias':
      return [{ verb: 'alias', token: tokenExpression(first), target: tokenExpression(second) }];
    case 'delete':
      return [{ verb: 'forget', token: tokenExpression(first) }];
    case 'lock':
      return [{ verb: 'mention', token: tokenExpression(first) }];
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
