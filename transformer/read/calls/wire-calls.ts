// Reads `wire(fn, args)`.
import type ts from 'typescript';
import type { TypeKey } from '../../../runtime/core/keys.js';
import { dotted } from '../../../runtime/core/names.js';
import type { Action, Wired } from '../../model/model.js';
import { readParameter } from '../classes/defaults.js';
import { longestOverload, slotsOfSignature } from '../classes/parameters.js';
import { accessedName, fileNameOf } from '../context/context.js';
import type { FileProblems, ReadContext } from '../context/context.js';
import { spanOf } from '../context/syntax.js';
import { originOf } from '../types/identity.js';
import { calleeOf } from './callees.js';
import { constantBehind } from './constants.js';
import { emptyTokenExpression } from './token-expressions.js';
import { readValue } from './values.js';

/** It only names the function in messages, and tells which package wrote its tags. */
function keyOf(context: ReadContext, fn: ts.Node): TypeKey {
  const { syntax } = context;
  const name = syntax.is(fn, 'Identifier') ? fn.text : (accessedName(context, fn) ?? syntax.nameOf(fn));
  return `#${originOf(context, fileNameOf(fn))}:wire#${dotted(name ?? 'function')}`;
}

/** `undefined` if the first argument's type shows no parameters. */
function readWired(context: ReadContext, call: ts.CallExpression): Wired | undefined {
  const { compiler, syntax } = context;
  const [fn, args] = call.arguments;
  if (!fn || call.arguments.some((argument) => syntax.is(argument, 'SpreadElement'))) return undefined;
  const signatures = compiler.checker.getSignaturesOfType(compiler.typeAt(fn), compiler.SignatureKind.Call);
  if (!signatures[0]) return undefined;
  const slots = longestOverload(signatures.map((signature) => slotsOfSignature(context, signature)));
  return {
    signature: [
      keyOf(context, syntax.unwrap(fn)),
      slots.map((slot) => readParameter(context, slot, undefined)),
    ],
    args: args && readValue(context, args),
    span: spanOf(fn),
  };
}

/** For a factory that is certainly the result of `wire`. */
export function wiredBehind(context: ReadContext, factory: ts.Node): Wired | undefined {
  const node = constantBehind(context, factory);
  const isWire =
    context.syntax.is(node, 'CallExpression') && calleeOf(context, node.expression)?.name === 'wire';
  return isWire ? readWired(context, node) : undefined;
}

/** The container in `wire(fn)(container)`. */
function containerGivenTo({ syntax }: ReadContext, call: ts.CallExpression): ts.Node | undefined {
  const { parent } = call;
  return syntax.is(parent, 'CallExpression') && parent.expression === call ? parent.arguments[0] : undefined;
}

export function readWireCall(
  context: ReadContext,
  call: ts.CallExpression,
  problems: FileProblems,
): (Action & { wired: Wired }) | undefined {
  const wired = readWired(context, call);
  if (!wired) {
    problems.diagnostics.push({
      severity: 'error',
      code: 'INVALID_CONFIG',
      message:
        'wire() cannot see the parameters of this function.\nPass a function whose type is known here, and spread no arguments.',
      span: spanOf(call),
    });
    return undefined;
  }
  const token = emptyTokenExpression(call.arguments[0]!);
  // Called at once, it is a request that the build can check.
  return containerGivenTo(context, call)
    ? { verb: 'make', token: { ...token, keys: [wired.signature[0]] }, args: wired.args, wired }
    : { verb: 'probe', token, wired };
}
