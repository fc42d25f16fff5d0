// Walks plans and collects every independent fault.
import { headlineOf } from '../core/error.js';
import type { WireError } from '../core/error.js';
import { nameOf } from '../core/faults.js';
import { valueOfEnv } from '../plan/env.js';
import { explain, problemOf } from '../plan/explain.js';
import { CYCLE } from '../plan/faults.js';
import { originalOf } from '../plan/plan.js';
import type { Fault, Plan } from '../plan/plan.js';

export interface Finding {
  error: WireError;
  /** From a root to the plan at fault. A cycle ends in the plan that it returns to. */
  chain: Plan[];
  /** The chain passes through a `() => T`, so the root itself can be built. */
  isLazy: boolean;
  /** The same for all findings that one change would mend, whichever way they were reached. */
  identity: string;
}

/** A value that some scope will set is not missing. */
export const isExpected = (plan: Plan): boolean => plan.missing && plan.needsScope;

/** The plans on the cycle that ends the chain, if one does. */
export const loopIn = (chain: Plan[]): Plan[] =>
  chain.slice(chain.map(originalOf).indexOf(originalOf(chain.at(-1)!)), -1);

/** A singleton that exists is handed out, whatever has changed since. */
const isBuilt = (plan: Plan): boolean => plan.entry?.singleton?.plan === plan;

/** The service behind a `Promise<T>` starts while its user is being built, so it can close a cycle. */
const isStarted = (plan: Plan, user: Plan | undefined): boolean => !!plan.waits && user?.kind === 'promise';

/** Reading a variable builds nothing, so it is the one step that is run. */
export function faultAtRunTime(plan: Plan): Fault | undefined {
  let { fault } = plan;
  if (plan.kind === 'env')
    valueOfEnv(plan, (code, problem, fix) => (fault = { code, problem: [`the ${problem}`], fix }));
  return fault;
}

function identityOf(error: WireError, chain: Plan[], fault: Fault): string {
  const last = chain.at(-1)!;
  if (fault === CYCLE) {
    const names = loopIn(chain).flatMap(({ key }) => (key ? nameOf(key) : []));
    return names.sort().join(' ');
  }
  // Many classes may miss one type, and one definition mends them all.
  if (last.key !== undefined && last.kind === 'fault') {
    return `${error.code} ${typeof last.key === 'string' ? last.key : nameOf(last.key)} ${problemOf(fault)}`;
  }
  return headlineOf(error);
}

/** Each fault comes with the first chain that reaches it. */
export function findFaults(
  roots: Plan[],
  faultOf = (plan: Plan): Fault | undefined => plan.fault,
): Finding[] {
  const findings = new Map<string, Finding>();
  const visited = new Set<unknown>();
  // A lazy need starts a walk of its own, because reaching back through one is no cycle.
  const starts = roots.map((root) => [root]);

  for (const start of starts) {
    const chain = start.slice(0, -1);
    const report = (path: Plan[], fault: Fault): void => {
      const error = explain(path, fault);
      const identity = identityOf(error, path, fault);
      if (!findings.has(identity))
        findings.set(identity, { error, chain: path, isLazy: start.length > 1, identity });
    };
    const open = new Set<unknown>();
    // A stack, since chains can be deeper than calls. `undefined` marks the end of a plan's needs.
    const stack: (Plan | undefined)[] = start.slice(-1);
    while (stack.length) {
      const plan = stack.pop();
      if (!plan) open.delete(originalOf(chain.pop()!));
      else if (open.has(originalOf(plan))) report([...chain, plan], CYCLE);
      else if (!visited.has(originalOf(plan)) && !isExpected(plan) && !isBuilt(plan)) {
        visited.add(originalOf(plan));
        open.add(originalOf(plan));
        chain.push(plan);
        const fault = faultOf(plan);
        if (fault) report([...chain], fault);
        const later = plan.opaque ? [] : (plan.later ?? []);
        const startsNow = isStarted(plan, chain.at(-2));
        if (!startsNow) for (const need of later) starts.push([...chain, need]);
        stack.push(undefined, ...[...plan.needs, ...(startsNow ? later : [])].reverse());
      }
    }
  }
  return [...findings.values()];
}
