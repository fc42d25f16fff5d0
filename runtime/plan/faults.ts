// The faults that several rules can find.
import { GENERATE_AGAIN, SET_UP, UNTRANSFORMED } from '../core/error.js';
import { briefly, tellApart } from '../core/faults.js';
import type { Key } from '../core/tables.js';
import type { Wiring } from '../core/wiring.js';
import { MAX_DEPTH } from './plan.js';
import type { Fault } from './plan.js';

export const notFound = (fix: Fault['fix']): Fault => ({
  code: 'NOT_FOUND',
  problem: ['nothing provides ', ''],
  fix,
});

export const ambiguous = (keys: Key[], fix = 'Use a longer name, the class or token<T>().'): Fault => ({
  code: 'AMBIGUOUS',
  problem: ['', ` could be ${tellApart(keys).join(' or ')}`],
  fix,
});

export const misconfigured = (problem: string, fix: string): Fault => ({
  code: 'INVALID_CONFIG',
  problem: [problem],
  fix,
});

export const notTransformed = ({ generated }: Wiring): Fault => ({
  code: 'NOT_TRANSFORMED',
  problem: ['', ` ${generated ? 'is not in the generated file' : UNTRANSFORMED}`],
  fix: generated ? GENERATE_AGAIN : SET_UP,
});

export const CYCLE: Fault = {
  code: 'CYCLE',
  problem: ['', ' closes a cycle'],
  fix: 'Take one of these as () => T, or remove an alias.',
};

export const TOO_DEEP: Fault = {
  code: 'CYCLE',
  problem: [`the chain is over ${MAX_DEPTH} deep, or its type arguments grow without end`],
  fix: 'Shorten it, or take a parameter as () => T.',
};

export const captive = (singleton: Key): Fault => ({
  code: 'CAPTIVE',
  problem: ['', ` is scoped, and the singleton ${briefly(singleton)} would keep it`],
  fix: `Make ${briefly(singleton)} scoped, or pass it the service at each call.`,
});
