// What each of plainwire's calls does, in the terms that linking and checking need.
import type ts from 'typescript';
import type { Lifetime } from '../../runtime/core/format.js';
import type { Action, Naming } from '../model.js';
import { declarationsOfType } from './context.js';
import type { Context } from './context.js';
import { readDefinitions } from './definitions.js';
import { fieldsOfType } from './fields.js';
import { isInSource } from './identity.js';
import { anyName, emptyNaming, readNaming } from './namings.js';
import { UNKNOWN, readOptions, readSetting } from './options.js';
import { textOf } from './syntax.js';
import { readValue } from './values.js';

/** `services<T>()` may ask for any of `T`'s properties. */
function readServices(context: Context, call: ts.CallExpression): Action[] {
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
      return [{ verb: 'ask', token: naming(second), deferred: true }];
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
    case 'getFactory':
      return [{ verb: 'probe', token: naming(first) }];
    case 'extend':
      // An extender may return something of another type.
      return [
        { verb: 'probe', token: naming(first) },
        { verb: 'define', token: { ...naming(first), opaque: true } },
      ];
    case 'validate':
    case 'graph':
      return args.slice(1).map((token) => ({ verb: 'has', token: naming(token) }));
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
