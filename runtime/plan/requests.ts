// The plans behind `get`, `make` and `has`.
import type { AnyArguments } from '../core/arguments.js';
import type { Link } from '../core/format.js';
import { keysOf } from '../core/names.js';
import type { Key } from '../core/tables.js';
import type { Token } from '../core/types.js';
import { typeOf } from '../core/wiring.js';
import { asLiteral } from './advice.js';
import { layerOf } from './config.js';
import { notFound } from './faults.js';
import { missingPlan } from './missing.js';
import { aliasChain, behindAliases } from './plan.js';
import type { Plan, Planner } from './plan.js';
import { unstoredCopy } from './planner.js';
import { planKey, planToken } from './provider.js';
import { settle } from './settle.js';

/** With `autoResolve` off, only what is defined or built may be asked for directly. */
function gated(planner: Planner, plan: Plan): Plan {
  settle(planner, plan);
  if (planner.autoResolve || (plan.kind !== 'class' && plan.kind !== 'alias')) return plan;
  const isKnown = (step: Plan): unknown =>
    step.definition || step.entry?.built || layerOf(planner, step.key!);
  if (aliasChain(plan).some(isKnown)) return plan;
  const fix = `autoResolve is off: call autoRegister(${asLiteral(planner, plan.key!)}) first.`;
  return settle(planner, missingPlan(planner, plan.key, notFound(fix)));
}

export const planGet = (planner: Planner, token: Token, link?: Link): Plan =>
  gated(planner, planToken(planner, token, link));

export function planMake(planner: Planner, token: Token, args: AnyArguments | undefined, link?: Link): Plan {
  if (!planner.autoResolve) planner = unstoredCopy(planner);
  return settle(
    planner,
    planToken(planner, token, link, args === undefined ? planner.fresh : { plans: new Map(), args }),
  );
}

/** Only what provides the key, on a scratch copy of the planner: its needs are not looked at. */
export const planProvider = (planner: Planner, key: Key): Plan =>
  planKey({ ...planner, plans: new Map(), steps: [], unsettled: [] }, key, true, { plans: new Map() });

export function hasProvider(planner: Planner, token: Token, link: Link | undefined): boolean {
  const [key, rival] = keysOf(planner, token, link) as [Key, Key?];
  if (rival) return false;
  // A foreign class is planned apart: merely asking must not make it available to parameters.
  const isApart = typeOf(planner.wiring, key)?.foreign && !layerOf(planner, key);
  const plan = gated(planner, planKey(planner, key, true, isApart ? planner.fresh : undefined));
  const { kind } = behindAliases(plan);
  return kind !== 'alias' && kind !== 'fault';
}
