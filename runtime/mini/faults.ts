// What can go wrong, and the chain that led there.
import { WireError } from '../core/error.js';
import { nameOf } from '../core/faults.js';
import type { Key } from '../core/tables.js';
import type { ErrorCode } from '../core/types.js';

export type Fault = [code: ErrorCode, problem: string, fix: string];

export const misconfigured = (problem: string, fix: string): Fault => ['INVALID_CONFIG', problem, fix];

export const lacking = (feature: string): Fault =>
  misconfigured(`plainwire/mini lacks ${feature}`, "Import from 'plainwire'.");

export const ambiguous = (keys: Key[]): Fault => [
  'AMBIGUOUS',
  `it could be ${keys.map(nameOf).join(' or ')}`,
  'Use a longer name or an alias.',
];

export const CYCLE: Fault = ['CYCLE', 'it is in a cycle', 'Take a parameter as () => T.'];
export const TOO_DEEP: Fault = [
  'CYCLE',
  'the chain is too deep, or its types grow without end',
  'Take a parameter as () => T.',
];
export const FROZEN: Fault = ['FROZEN', 'it is in use', 'Use delete() first.'];
export const IS_VALUE: Fault = ['INVALID_CONFIG', 'it is a value', 'Use set().'];
export const NOT_TRANSFORMED: Fault = [
  'NOT_TRANSFORMED',
  'it was built without plainwire',
  'Use plainwire init or generate.',
];

/** Classes, factories and aliases in one chain. The resolver recurses, and the call stack must hold them. */
const MAX_DEPTH = 256;

/**
 * A list has no key. `preparer` is the container that is checking the key's needs, and `parameter` is the
 * one that it has got to.
 */
type Step = [key: Key | undefined, preparer?: object, parameter?: string];

/** From the request to what is being checked or built, through any containers that factories ask. */
export const chain: Step[] = [];

export const UNPROVIDED = 'nothing provides it';

/** By error, so that a parameter with a written default can tell why its class failed. */
export const chainsToUnprovided = new WeakMap<object, Step[]>();

export function within<T>(run: () => T, key?: Key, preparer?: object): T {
  if (preparer && chain.some((step) => step[0] === key && step[1] === preparer)) fail(CYCLE, key);
  if (chain.length >= MAX_DEPTH) fail(TOO_DEEP);
  chain.push([key, preparer]);
  try {
    return run();
  } finally {
    chain.pop();
  }
}

/** `key` is at fault; without it, the end of the chain is. */
export function fail([code, problem, fix]: Fault, key?: Key, options?: ErrorOptions): never {
  const path = chain
    .flatMap((step) => step[0] ?? [])
    .concat(key || [])
    .map(nameOf);
  const parameter = chain.findLast((step) => step[2])?.[2];
  const subject = path.at(-1) + (parameter ? `, parameter "${parameter}"` : '');
  const error = new WireError(
    code,
    path[0] ? `Cannot use ${subject}: ${problem}` : problem,
    fix,
    path,
    options,
  );
  if (problem === UNPROVIDED) chainsToUnprovided.set(error, [...chain]);
  throw error;
}
