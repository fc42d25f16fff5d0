// The faults that a rehearsed container shows, each with the place in the source to blame.
import type { WireError } from '../../runtime/core/error.js';
import { isTypeKey } from '../../runtime/core/keys.js';
import { findFaults } from '../../runtime/inspect/findings.js';
import type { Finding } from '../../runtime/inspect/findings.js';
import { unusedSettings } from '../../runtime/inspect/unused-settings.js';
import { behindAliases } from '../../runtime/plan/plan.js';
import type { Plan } from '../../runtime/plan/plan.js';
import { planToken } from '../../runtime/plan/provider.js';
import { planGet, planMake } from '../../runtime/plan/requests.js';
import { settle } from '../../runtime/plan/settle.js';
import { tokenOf } from '../model.js';
import type { Action, Diagnostic, Naming, Span, Value } from '../model.js';
import { aliasMisfit, argumentMisfits } from './misfits.js';
import type { Rehearsal } from './rehearsal.js';
import type { Request, Step } from './steps.js';

export interface Fault extends Diagnostic {
  span: Span;
  /** Present if it lies in a class or a setting, so that many requests may run into it. */
  cause?: string;
  /** It lies behind a `() => T`. */
  isLazy?: boolean;
}

export const faultAt = (span: Span, { code, message }: Pick<WireError, 'code' | 'message'>): Fault => ({
  severity: 'error',
  code,
  message,
  span,
});

/** Inside a `try`, the failure may be intended. */
export const softened = (faults: Fault[], { site }: Step): Fault[] =>
  site.guarded ? faults.map((fault) => ({ ...fault, severity: 'warning' })) : faults;

/** The `ref` or `fresh` whose own token is at fault. */
function markerAtFault(rehearsal: Rehearsal, { chain }: Finding): Naming | undefined {
  const value = rehearsal.values.get(chain.at(-2)!);
  return value && 'token' in value ? value.token : undefined;
}

const located = ({ error, chain, identity, isLazy }: Finding, span: Span): Fault => ({
  ...faultAt(span, error),
  // A bad name has to be mended wherever it is written.
  cause: chain[0]!.kind ? identity : undefined,
  isLazy,
});

const planNamed = ({ planner, caller }: Rehearsal, token: string): Plan =>
  settle(planner, planToken(planner, token, caller));

/** Nothing is certain of a service whose provider cannot be seen. */
const sureFindings = (rehearsal: Rehearsal, plan: Plan): Finding[] =>
  findFaults([plan]).filter(({ chain }) => !chain.some(({ key }) => rehearsal.unseen.has(key)));

const faultsBelow = (rehearsal: Rehearsal, plan: Plan, span: Span): Fault[] =>
  sureFindings(rehearsal, plan).map((finding) =>
    located(finding, markerAtFault(rehearsal, finding)?.span ?? span),
  );

/** What is wrong with one class's arguments, whether or not anything asks for the class. */
function argumentFaults(rehearsal: Rehearsal, plan: Plan, args: Value): Fault[] {
  if (plan.kind !== 'class' || rehearsal.unseen.has(plan.key)) return [];
  const known = new Set(plan.parameters?.map(([name]) => name));
  const unknown = args.kind === 'object' ? args.entries.filter(([name]) => !known.has(name)) : [];
  // A plan holds one fault, so each unknown name is tried on its own.
  const inNames = unknown.flatMap(([name, span]) =>
    findFaults([planMake(rehearsal.planner, plan.key as string, { [name]: null })])
      .filter(({ chain }) => chain.length === 1)
      .map((finding) => located(finding, span)),
  );
  const inValues = sureFindings(rehearsal, plan).flatMap((finding): Fault[] => {
    const { error, chain } = finding;
    if (chain.length === 1)
      return error.code === 'INVALID_CONFIG' && !unknown[0] ? [located(finding, args.span)] : [];
    const marker = markerAtFault(rehearsal, finding);
    return marker && !chain.at(-1)!.kind ? [located(finding, marker.span)] : [];
  });
  return [...inNames, ...inValues, ...argumentMisfits(rehearsal, plan)];
}

/** For a request, at the moment that it is made. */
export function requestFaults(rehearsal: Rehearsal, action: Request): Fault[] {
  const token = tokenOf(action.token)!;
  const { span } = action.token;
  if (action.verb === 'ask')
    return faultsBelow(rehearsal, planGet(rehearsal.planner, token, rehearsal.caller), span);
  const { args } = action;
  const plan = planMake(rehearsal.planner, token, args && rehearsal.argumentsFor(args), rehearsal.caller);
  const target = behindAliases(plan);
  // Arguments that cannot be seen may replace any dependency, or be absent.
  if (args?.kind === 'other' && target.kind) return [];
  return [...(args ? argumentFaults(rehearsal, target, args) : []), ...faultsBelow(rehearsal, plan, span)];
}

function keyFaults(rehearsal: Rehearsal, naming: Naming, setting: 'aliases' | 'createArgs'): Fault[] {
  const token = tokenOf(naming)!;
  const keys = rehearsal.keysOf(token);
  const plans = keys[1]
    ? [planNamed(rehearsal, token)]
    : unusedSettings(rehearsal.planner, setting).filter(({ key }) => key === keys[0]);
  return findFaults(plans).map((finding) => located(finding, naming.span));
}

function createArgsFaults(rehearsal: Rehearsal, { token, args }: Action & { verb: 'createArgs' }): Fault[] {
  const faults = keyFaults(rehearsal, token, 'createArgs');
  if (faults[0]) return faults;
  const name = tokenOf(token)!;
  const plan = behindAliases(planNamed(rehearsal, name));
  // Which parameters an array fills depends on the type arguments that a generic class is given.
  const isOpenGeneric = String(plan.key).endsWith('>') && !name.endsWith('>');
  return isOpenGeneric && args.kind === 'array' ? [] : argumentFaults(rehearsal, plan, args);
}

function aliasFaults(rehearsal: Rehearsal, { token, target }: Action & { verb: 'alias' }): Fault[] {
  const faults = keyFaults(rehearsal, token, 'aliases');
  const plan = planNamed(rehearsal, tokenOf(token)!);
  const provider = planNamed(rehearsal, tokenOf(target)!);
  // A type that nothing provides is a fault only once something asks for it.
  const isBadName =
    provider.fault && !provider.kind && !(provider.missing && isTypeKey(String(provider.key)));
  const isLoop = behindAliases(plan).kind === 'alias';
  if (isBadName || isLoop) faults.push(...faultsBelow(rehearsal, plan, target.span));
  return [...faults, ...aliasMisfit(rehearsal, plan, behindAliases(provider), target.span)];
}

/** For an entry of `aliases` or `createArgs`, once the container is fully configured. */
export function settingFaults(rehearsal: Rehearsal, { action }: Step): Fault[] {
  if (action.verb === 'alias') return aliasFaults(rehearsal, action);
  return action.verb === 'createArgs' ? createArgsFaults(rehearsal, action) : [];
}
