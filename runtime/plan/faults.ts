// The faults that only planning can find, and the error that a chain of plans ends in.
import { WireError } from '../core/error.js';
import { CYCLE, asWritten, briefly, describe, describeParameter } from '../core/faults.js';
import type { Fault } from '../core/faults.js';
import type { Key } from '../core/tables.js';
import { MAX_DEPTH, allNeedsOf, originalOf } from './plan.js';
import type { Plan } from './plan.js';

export const TOO_DEEP: Fault = [
  'CYCLE',
  () => `the chain is over ${MAX_DEPTH} deep, or its type arguments grow without end`,
  'Shorten it, or take a parameter as () => T.',
];

export const captive = (singleton: Key): Fault => [
  'CAPTIVE',
  (subject) => `${subject} is scoped, and the singleton ${briefly(singleton)} would keep it`,
  `Make ${briefly(singleton)} scoped, or pass it the service at each call.`,
];

/** From a plan on to the scoped service that it needs, taking care over loops of lazy functions. */
function wayToScoped(start: Plan): Plan[] {
  const way = new Set([start]);
  for (const plan of way) {
    const next = allNeedsOf(plan).find((need) => need.needsScope && !way.has(need));
    if (next) way.add(next);
  }
  return [...way].slice(1);
}

/** The error for the fault at the end of a chain of plans. */
export function explain(
  chain: Plan[],
  [code, problem, fix]: Fault = chain.at(-1)!.fault ?? CYCLE,
): WireError {
  const last = chain.at(-1)!;
  if (code === 'CAPTIVE') chain = [...chain, ...wayToScoped(last)];
  const path = chain.flatMap((plan) => plan.key ?? []);

  // The last class on the way whose parameter, or own fault, is to blame.
  let heading = `Cannot get ${describe(path.at(-1) ?? 'its arguments')}`;
  let subject = 'it';
  let owner: Key = 'it';
  for (const [step, plan] of chain.entries()) {
    owner = plan.key ?? owner;
    const parameter = plan.parameters?.[plan.needs.indexOf(chain[step + 1]!)];
    if (parameter || (plan === last && plan.kind === 'class' && plan.fault)) {
      heading = `Cannot build ${describe(owner)}`;
      subject = parameter ? describeParameter(parameter) : 'it';
    }
  }
  return new WireError(
    code,
    `${heading}: ${problem(subject)}`,
    fix,
    path.map((key) => asWritten(key)),
  );
}

/** The error for a broken plan's first fault. */
export function firstError(plan: Plan): WireError {
  const chain = new Map<unknown, Plan>();
  while (!plan.fault && !chain.has(originalOf(plan))) {
    chain.set(originalOf(plan), plan);
    plan = plan.needs.find((need) => need.broken)!;
  }
  return explain([...chain.values(), plan]);
}
