// When a written default stands in for a class that cannot be built.
import { isTypeKey } from '../core/keys.js';
import { isConfigured } from './config.js';
import type { Plan, Planner } from './plan.js';

/** Whether a settled plan fails for want of an argument, and nobody configured anything on the way there. */
export function lacksArgument(planner: Planner, plan: Plan): boolean {
  const chain = new Set([plan]);
  for (const { key, broken, fault, missing, needsScope, needs } of chain) {
    if (fault) return missing ? !needsScope && isTypeKey(String(key)) : fault.code === 'MISSING_ARGUMENT';
    if (!broken || !key || isConfigured(planner, key)) break;
    chain.add(needs.find((need) => need.broken) ?? plan);
  }
  return false;
}
