// Turns a fault, at the end of a chain of plans, into an error.
import { WireError } from '../core/error.js';
import { asWritten, describe, describeParameter } from '../core/faults.js';
import type { Key } from '../core/tables.js';
import { fixOf } from './advice.js';
import { CYCLE } from './faults.js';
import { allNeedsOf, originalOf } from './plan.js';
import type { Fault, Plan } from './plan.js';

export const problemOf = ({ problem }: Fault, subject = 'it'): string => problem.join(subject);

/** `heading` goes before the problem. */
export const errorFor = (fault: Fault, heading: string, subject: string, path: string[]): WireError =>
  new WireError(fault.code, heading + fault.problem.join(subject), fixOf(fault), path);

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
export function explain(chain: Plan[], fault: Fault = chain.at(-1)!.fault ?? CYCLE): WireError {
  const last = chain.at(-1)!;
  if (fault.code === 'CAPTIVE') chain = [...chain, ...wayToScoped(last)];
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
  return errorFor(
    fault,
    `${heading}: `,
    subject,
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
