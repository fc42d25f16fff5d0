// The calls of a function, found by following the function itself as a value.
import type ts from 'typescript';
import { calleeOf } from '../calls/callees.js';
import { ValueFlow } from './value-flow.js';
import type { Surroundings } from './surroundings.js';

export interface Callers {
  /** Those that name the function, and the container's calls that are given it as a callback. */
  calls: ts.CallExpression[];
  /** Other code may call it too. */
  hasOthers: boolean;
  /** A container may call it, in a way that is not among `calls`. */
  isGivenToContainer: boolean;
  /** The expressions that hold the function. */
  uses: ts.Node[];
}

/** The place of the function that each method calls with a container, and of that container among its parameters. */
export const CALLBACKS: Record<string, [argument: number, parameter: number] | undefined> = {
  use: [0, 0],
  singleton: [1, 0],
  scoped: [1, 0],
  transient: [1, 0],
  extend: [1, 1],
};

export function callersOf(around: Surroundings, declaration: ts.FunctionLikeDeclaration): Callers {
  const { context, targets } = around;
  const { syntax } = context;
  // Members are reached through objects, and by whatever overrides or calls them from outside.
  const isMember = syntax.isClass(declaration.parent) || syntax.is(declaration.parent, 'PropertyDeclaration');
  const callers: Callers = { calls: [], hasOthers: isMember, isGivenToContainer: false, uses: [] };
  const noteOthers = (): void => void (callers.hasOthers = true);
  const flow = new ValueFlow(around, {
    reach(node, value) {
      const { parent: call } = node;
      if (!value.path[0]) callers.uses.push(node);
      if (!syntax.is(call, 'CallExpression', 'NewExpression')) return value;
      const isCalled = call.expression === node;
      if (isCalled && value.path[0]) return value;
      const method = isCalled ? undefined : calleeOf(context, call.expression);
      const isConfiguration = !!method || syntax.is(call, 'NewExpression');
      if (!isCalled && !isConfiguration) return void noteOthers();
      const isCallback = !!method && call.arguments![CALLBACKS[method.name]?.[0] ?? -1] === node;
      const isNamed = (isCalled || isCallback) && targets.of(node)?.node === declaration;
      if (isNamed && syntax.is(call, 'CallExpression')) callers.calls.push(call);
      else noteOthers();
      if (!isCalled && !isNamed) callers.isGivenToContainer = true;
      return undefined;
    },
    handOver: noteOthers,
    lose: noteOthers,
    publish: noteOthers,
  });
  if (!isMember) flow.declare(declaration, { container: '', path: [] });
  flow.run();
  return callers;
}
