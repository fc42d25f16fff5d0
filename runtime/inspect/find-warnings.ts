// Walks plans and collects what each rule warns of. `validate` and the build's check both use it.
import { WireError } from '../core/error.js';
import { nameOf } from '../core/faults.js';
import type { Key } from '../core/tables.js';
import { allNeedsOf, originalOf } from '../plan/plan.js';
import type { Plan, Planner } from '../plan/plan.js';
import { collections } from './collections.js';
import { ignoredOverrides } from './ignored-overrides.js';
import { optionalParameters } from './optional-parameters.js';
import { skippedParameters } from './skipped-parameters.js';
import { unchosenSynonyms } from './unchosen-synonyms.js';
import type { Warning, WarningRule } from './warning.js';

const RULES: WarningRule[] = [
  ignoredOverrides,
  optionalParameters,
  collections,
  unchosenSynonyms,
  skippedParameters,
];

export interface WarningFinding {
  error: WireError;
  /** From a root to the plan that the rule examined. */
  chain: Plan[];
  identity: string;
  restsOn: Key[];
  parameter: Warning['parameter'];
}

/** Each warning comes with the shortest chain that reaches it. */
export function findWarnings(planner: Planner, roots: Plan[], rules = RULES): WarningFinding[] {
  const findings = new Map<string, WarningFinding>();
  const reachedFrom = new Map<Plan, Plan | undefined>(roots.map((root) => [root, undefined]));
  const visited = new Set<unknown>();
  const chainTo = (last: Plan): Plan[] => {
    const chain: Plan[] = [];
    for (let plan: Plan | undefined = last; plan; plan = reachedFrom.get(plan)) chain.push(plan);
    return chain.reverse();
  };

  // The map grows as the loop meets new plans.
  for (const plan of reachedFrom.keys()) {
    if (visited.has(originalOf(plan))) continue;
    visited.add(originalOf(plan));
    for (const need of allNeedsOf(plan)) if (!reachedFrom.has(need)) reachedFrom.set(need, plan);
    if (plan.fault) continue;
    for (const warning of rules.flatMap((rule) => rule(plan, planner, () => chainTo(plan)))) {
      const { problem, fix, below = [], identity = problem, restsOn = [] } = warning;
      if (findings.has(identity)) continue;
      const chain = chainTo(plan);
      const path = [...chain, ...below].flatMap(({ key }) => (key === undefined ? [] : nameOf(key)));
      const error = new WireError('INVALID_CONFIG', problem, fix, path);
      findings.set(identity, { error, chain, identity, restsOn, parameter: warning.parameter });
    }
  }
  return [...findings.values()];
}
