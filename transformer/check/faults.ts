// The faults that a rehearsed container shows, each with the place in the source to blame.
import { nameOf } from '../../runtime/catalog.js';
import type { WireError } from '../../runtime/error.js';
import { isTypeKey, splitKey } from '../../runtime/format.js';
import { findFaults, planStrayKeys } from '../../runtime/inspect/survey.js';
import { briefly, describe, describeParameter } from '../../runtime/plan/faults.js';
import { allNeedsOf } from '../../runtime/plan/plan.js';
import type { Plan, View } from '../../runtime/plan/plan.js';
import { planToken } from '../../runtime/plan/provider.js';
import { planDirect, planMake } from '../../runtime/plan/requests.js';
import { settle } from '../../runtime/plan/settle.js';
import { finalKey, keysIn, viewOf } from '../../runtime/plan/view.js';
import { scopeOf } from '../../runtime/scope.js';
import type { Action, Diagnostic, Oracle, Span, Value } from '../model.js';
import { tokenOf } from './rehearsal.js';
import type { Rehearsal } from './rehearsal.js';

export const diagnosticFor = ({ code, message }: WireError, span: Span): Diagnostic => ({
  severity: 'error',
  code,
  message,
  span,
});

const invalidAt = (span: Span, message: string): Diagnostic => ({
  severity: 'error',
  code: 'INVALID_CONFIG',
  message,
  span,
});

const headOf = (plan: Plan): string | undefined =>
  typeof plan.key === 'string' && isTypeKey(plan.key) ? splitKey(plan.key)[0] : undefined;

/** The faults below a plan. One inside an argument is blamed on that argument. */
function faultsBelow(rehearsal: Rehearsal, plan: Plan, span: Span): Diagnostic[] {
  return findFaults([plan], false).map(({ error, chain }) => {
    const value = chain.length > 1 ? rehearsal.values.get(chain.at(-2)!) : undefined;
    return diagnosticFor(error, value && 'token' in value ? value.token.span : span);
  });
}

function finalPlan(plan: Plan | undefined): Plan | undefined {
  const seen = new Set<Plan | undefined>();
  while (plan?.kind === 'alias' && !seen.has(plan)) {
    seen.add(plan);
    plan = plan.needs[0];
  }
  return plan;
}

/** The arguments of one class whose types do not fit. */
function misfitsOf(rehearsal: Rehearsal, oracle: Oracle, plan: Plan): Diagnostic[] {
  const head = headOf(plan);
  return (plan.parameters ?? []).flatMap((parameter, index) => {
    const need = plan.needs[index];
    const standIns = !need || !head ? [] : parameter[2]?.rest ? need.needs : [need];
    return standIns.flatMap((standIn) => {
      const value: Value | undefined = rehearsal.values.get(standIn);
      if (!value) return [];
      const referred = 'token' in value ? finalPlan(standIn.needs[0]) : undefined;
      const service = referred?.kind === 'class' ? headOf(referred) : undefined;
      const found =
        'token' in value
          ? service &&
            isTypeKey(parameter[1]) &&
            oracle.misfitsType(service, splitKey(parameter[1])[0]) &&
            briefly(service)
          : oracle.misfitArgument(value.span, head!, index);
      const message = `Cannot build ${describe(plan.key!)}: an argument of type ${found} does not fit ${describeParameter(parameter)}.\nChange the argument, or name the parameter that it is for.`;
      return found ? invalidAt(value.span, message) : [];
    });
  });
}

/** What is wrong with one class's arguments, whether or not anything asks for the class. */
function argumentFaults(
  rehearsal: Rehearsal,
  oracle: Oracle,
  plan: Plan | undefined,
  args: Value | undefined,
  span: Span,
): Diagnostic[] {
  if (plan?.kind !== 'class') return [];
  const known = new Set(plan.parameters?.map(([name]) => name));
  const unknown = args?.kind === 'object' ? args.entries.filter(([name]) => !known.has(name)) : [];
  const own = findFaults([plan], false).flatMap(({ error, chain }) => {
    if (chain.length === 1 && error.code === 'INVALID_CONFIG')
      return diagnosticFor(error, unknown.at(-1)?.[1] ?? args?.span ?? span);
    const value = rehearsal.values.get(chain.at(-2)!);
    return value && 'token' in value && !chain.at(-1)!.kind ? diagnosticFor(error, value.token.span) : [];
  });
  const inner = new Set(plan.needs);
  for (const need of inner)
    if (need.key === undefined) for (const deeper of allNeedsOf(need)) inner.add(deeper);
  // `fresh(Class, args)` has arguments of its own.
  const made = [...inner].filter((need) => need.kind === 'class' && !need.entry);
  return [...own, ...[plan, ...made].flatMap((built) => misfitsOf(rehearsal, oracle, built))];
}

function strayKey(view: View, token: string, span: Span, setting: string): Diagnostic[] {
  const keys = keysIn(view, token);
  const strays = planStrayKeys(view).filter(
    (plan) => keys.includes(plan.key!) && plan.fault![1]('').includes(setting),
  );
  return findFaults(strays, false).map(({ error }) => diagnosticFor(error, span));
}

/** For a request, at the moment that it is made. */
export function requestFaults(rehearsal: Rehearsal, oracle: Oracle, action: Action): Diagnostic[] {
  const token = 'token' in action ? tokenOf(action.token) : undefined;
  if (token === undefined) return [];
  const scope = scopeOf(rehearsal.container);
  if (action.verb === 'ask')
    return faultsBelow(rehearsal, planDirect(viewOf(scope), token), action.token.span);
  if (action.verb !== 'make') return [];
  const plan = planMake(scope, token, action.args && rehearsal.argumentsFor(action.args));
  const own = action.args
    ? argumentFaults(rehearsal, oracle, finalPlan(plan), action.args, action.token.span)
    : [];
  return [...own, ...faultsBelow(rehearsal, plan, action.token.span)];
}

/** For a key of `aliases` or `createArgs`, once the container is fully configured. */
export function configurationFaults(rehearsal: Rehearsal, oracle: Oracle, action: Action): Diagnostic[] {
  if (action.verb !== 'alias' && action.verb !== 'createArgs') return [];
  const view = viewOf(scopeOf(rehearsal.container));
  const token = tokenOf(action.token)!;
  const { span } = action.token;
  const plan = settle(view, planToken(view, token));
  if (plan.fault?.[0] === 'AMBIGUOUS' && keysIn(view, token)[1]) return faultsBelow(rehearsal, plan, span);
  if (action.verb === 'createArgs') {
    const strays = strayKey(view, token, span, 'createArgs');
    return strays[0] ? strays : argumentFaults(rehearsal, oracle, finalPlan(plan), action.args, span);
  }

  const diagnostics = strayKey(view, token, span, 'aliases');
  const target = settle(view, planToken(view, tokenOf(action.target)!));
  const isBadName = target.fault && !target.kind && (!isTypeKey(String(target.key)) || !target.missing);
  if (isBadName || finalPlan(plan)?.kind === 'alias')
    diagnostics.push(...faultsBelow(rehearsal, plan, action.target.span));
  const [wanted] = keysIn(view, token);
  const given = finalKey(view, keysIn(view, tokenOf(action.target)!)[0]!);
  if (
    finalPlan(target)?.kind === 'class' &&
    typeof wanted === 'string' &&
    typeof given === 'string' &&
    oracle.misfitsType(splitKey(given)[0], splitKey(wanted)[0])
  ) {
    diagnostics.push(
      invalidAt(
        action.target.span,
        `${describe(given)} does not fit ${nameOf(wanted)}, so it cannot be its alias.\nAdd "implements ${briefly(wanted)}" to see what it lacks, or choose another class.`,
      ),
    );
  }
  return diagnostics;
}
