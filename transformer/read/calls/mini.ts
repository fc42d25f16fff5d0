// Tells the container of `plainwire/mini` from the full one, and finds calls that use what it lacks.
import type ts from 'typescript';
import { OPTION_RULES } from '../../../runtime/core/options.js';
import { lacking } from '../../../runtime/mini/faults.js';
import { LACKING_MEMBERS } from '../../../runtime/mini/features.js';
import type { Diagnostic, Span } from '../../model/model.js';
import { accessedName, fileNameOf } from '../context/context.js';
import type { ReadContext } from '../context/context.js';
import { spanOf, textOf } from '../context/syntax.js';
import { calleeOf, declarationsOfParts, isPlainwire } from './callees.js';
import { constantBehind } from './constants.js';
import { readFields } from './fields.js';

type Use = [feature: string, span: Span];

/** For an expression that is the class or an instance of it. */
export const isMiniContainer = (context: ReadContext, expression: ts.Node): boolean =>
  declarationsOfParts(context, context.compiler.typeAt(expression)).some(
    (node) => fileNameOf(node).endsWith('/mini/container.d.ts') && isPlainwire(context, node),
  );

/** Those written in place, at any level of an argument's arrays and objects. */
function markersIn(context: ReadContext, node: ts.Node): Use[] {
  const { syntax } = context;
  const inAll = (nodes: Iterable<ts.Node>): Use[] => [...nodes].flatMap((item) => markersIn(context, item));
  if (syntax.is(node, 'ArrayLiteralExpression')) return inAll(node.elements);
  if (syntax.is(node, 'ObjectLiteralExpression')) return inAll(node.properties);
  if (syntax.is(node, 'PropertyAssignment')) return markersIn(context, node.initializer);
  const name = syntax.is(node, 'CallExpression') ? calleeOf(context, node.expression)?.name : undefined;
  return name && /^(ref|fresh|computed|env)$/.test(name) ? [[`${name}()`, spanOf(node)]] : [];
}

const usesInOptions = (context: ReadContext, options: ts.Node): Use[] =>
  readFields(context, options).fields.flatMap(({ name: { names, span }, node }): Use[] => {
    const [name] = names;
    if (name && !Object.hasOwn(OPTION_RULES, name)) return [[`the option "${name}"`, span]];
    return name === 'createArgs' && node ? markersIn(context, node) : [];
  });

function usesInCall(context: ReadContext, method: string, call: ts.CallExpression): Use[] {
  const { syntax } = context;
  const [, callback, options] = call.arguments;
  if (LACKING_MEMBERS.includes(method)) return [[`${method}()`, spanOf(call.expression)]];
  if (method === 'make' || method === 'setCreateArgs')
    return [...call.arguments].flatMap((argument) => markersIn(context, argument));
  if (!callback || !/^(singleton|transient|extend)$/.test(method)) return [];
  if (options) return [['the option "dispose"', spanOf(options)]];
  const isAsync = (node: ts.Node): boolean => syntax.isFunction(node) && /^async\s*[\s(]/.test(textOf(node));
  return isAsync(constantBehind(context, callback)) ? [['async services', spanOf(callback)]] : [];
}

function usesAt(context: ReadContext, node: ts.Node): Use[] {
  const { syntax } = context;
  if (syntax.is(node, 'NewExpression')) {
    const [options] = node.arguments ?? [];
    return options && isMiniContainer(context, node.expression) ? usesInOptions(context, options) : [];
  }
  if (!syntax.is(node, 'CallExpression')) return [];
  // The syntax first: few calls get as far as a question to the checker.
  const uses = usesInCall(context, accessedName(context, node.expression) ?? '', node);
  const receiver = (node.expression as ts.PropertyAccessExpression).expression;
  return uses[0] && isMiniContainer(context, receiver) ? uses : [];
}

/** `candidate` is a call or a `new`. */
export const miniDiagnostics = (context: ReadContext, candidate: ts.Node): Diagnostic[] =>
  usesAt(context, candidate).map(([feature, span]) => {
    const [code, problem, fix] = lacking(feature);
    return { severity: 'error', code, message: `${problem}.\n${fix}`, span };
  });
