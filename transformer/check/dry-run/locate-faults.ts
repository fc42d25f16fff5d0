// Finds the faults of a dry run, and the place in the source where each is reported.
import { withMembers } from '../../../runtime/core/arguments.js';
import { planArguments } from '../../../runtime/container/wire.js';
import { headlineOf } from '../../../runtime/core/error.js';
import type { WireError } from '../../../runtime/core/error.js';
import { isTypeKey } from '../../../runtime/core/keys.js';
import { findFaults } from '../../../runtime/inspect/findings.js';
import type { Finding } from '../../../runtime/inspect/findings.js';
import { unusedSettings } from '../../../runtime/inspect/unused-settings.js';
import { behindAliases } from '../../../runtime/plan/plan.js';
import type { Plan } from '../../../runtime/plan/plan.js';
import { planToken } from '../../../runtime/plan/provider.js';
import { planMake } from '../../../runtime/plan/requests.js';
import { settle } from '../../../runtime/plan/settle.js';
import { tokenOf } from '../../model/model.js';
import type { Action, Diagnostic, Span, TokenExpression, Value } from '../../model/model.js';
import type { DryRun } from './dry-run.js';
import { factoryMismatch } from './factory-mismatches.js';
import { faultUnderMini } from './mini.js';
import type { Request, Step } from '../../account/steps.js';
import { aliasMismatch, argumentMismatches } from './type-mismatches.js';

export interface LocatedFault extends Diagnostic {
  span: Span;
  /**
   * Identifies a fault in a class or a setting, so that it is reported once however many requests reach
   * it.
   */
  cause?: string;
  /** The problem alone, where the message also has a path, which may differ from one run to the next. */
  headline?: string;
  /** It is reached only through a `() => T`. */
  isLazy?: boolean;
  /** From the request to the plan at fault. */
  chain?: Plan[];
}

export const placeOf = ({ span }: LocatedFault): string => `${span.file}:${span.start}`;

export const identify = (fault: LocatedFault): string =>
  `${placeOf(fault)} ${fault.headline ?? fault.message}`;

/** The first of each identity, an error before a warning. */
export function distinct<T extends LocatedFault>(faults: T[], identityOf: (fault: T) => string): T[] {
  const kept = new Map<string, T>();
  for (const fault of faults) {
    const rival = kept.get(identityOf(fault));
    if (!rival || (rival.severity === 'warning' && fault.severity === 'error'))
      kept.set(identityOf(fault), fault);
  }
  return [...kept.values()];
}

export const faultAt = (span: Span, error: WireError): LocatedFault => ({
  severity: 'error',
  code: error.code,
  message: error.message,
  headline: headlineOf(error),
  span,
});

/** Inside a `try`, the failure may be intended. */
export const warningsIfGuarded = (faults: LocatedFault[], { site }: Step): LocatedFault[] =>
  site.guarded ? faults.map((fault) => ({ ...fault, severity: 'warning' })) : faults;

/** The `ref` or `fresh` whose own token is at fault. */
function markerAtFault(dryRun: DryRun, { chain }: Finding): TokenExpression | undefined {
  const value = dryRun.values.get(chain.at(-2)!);
  return value && 'token' in value ? value.token : undefined;
}

const located = ({ error, chain, identity, isLazy }: Finding, span: Span): LocatedFault => ({
  ...faultAt(span, error),
  // A bad name is reported at each place where it is written, so it has no shared cause.
  cause: chain[0]!.kind === 'fault' ? undefined : identity,
  isLazy,
  chain,
});

const planNamed = ({ planner, caller }: DryRun, token: string): Plan =>
  settle(planner, planToken(planner, token, caller));

/** Leaves out the faults below a service whose provider cannot be seen. */
const sureFindings = (dryRun: DryRun, plan: Plan): Finding[] =>
  findFaults([plan], (step) =>
    dryRun.isMini ? faultUnderMini(dryRun, step) : (step.fault ?? factoryMismatch(dryRun.queries, step)),
  ).filter(({ chain }) => !chain.some(({ key }) => dryRun.unseen.has(key)));

const faultsBelow = (dryRun: DryRun, plan: Plan, span: Span): LocatedFault[] =>
  sureFindings(dryRun, plan).map((finding) => located(finding, markerAtFault(dryRun, finding)?.span ?? span));

/** What is wrong with one class's arguments, whether or not anything asks for the class. */
function argumentFaults(dryRun: DryRun, plan: Plan, args: Value): LocatedFault[] {
  if (plan.kind !== 'class' || dryRun.unseen.has(plan.key)) return [];
  const known = new Set(withMembers(plan.parameters ?? []).map(([name]) => name));
  const unknown = args.kind === 'object' ? args.entries.filter(([name]) => !known.has(name)) : [];
  // A plan holds one fault, so each unknown name is tried on its own.
  const inNames = unknown.flatMap(([name, span]) =>
    findFaults([planMake(dryRun.planner, plan.key as string, { [name]: null })])
      .filter(({ chain }) => chain.length === 1)
      .map((finding) => located(finding, span)),
  );
  const inValues = sureFindings(dryRun, plan).flatMap((finding): LocatedFault[] => {
    const { error, chain } = finding;
    if (chain.length === 1)
      return error.code === 'INVALID_CONFIG' && !unknown[0] ? [located(finding, args.span)] : [];
    const marker = markerAtFault(dryRun, finding);
    return marker && chain.at(-1)!.kind === 'fault' ? [located(finding, marker.span)] : [];
  });
  return [...inNames, ...inValues, ...argumentMismatches(dryRun, plan)];
}

/** For a request, at the moment that it is made. */
export function requestFaults(dryRun: DryRun, action: Request): LocatedFault[] {
  const { span } = action.token;
  if (action.verb === 'ask') return faultsBelow(dryRun, dryRun.planOf(action), span);
  const { args, wired } = action;
  if (wired) {
    if (args?.kind === 'other') return [];
    const { planner } = dryRun;
    const plan = planArguments(planner, wired.signature, args && dryRun.argumentsFor(args));
    return faultsBelow(dryRun, settle(planner, plan), span);
  }
  const plan = dryRun.planOf(action);
  const target = behindAliases(plan);
  // Arguments that cannot be seen may replace any dependency, or be absent.
  if (args?.kind === 'other' && target.kind !== 'fault') return [];
  return [...(args ? argumentFaults(dryRun, target, args) : []), ...faultsBelow(dryRun, plan, span)];
}

function keyFaults(
  dryRun: DryRun,
  tokenExpression: TokenExpression,
  setting: 'aliases' | 'createArgs',
): LocatedFault[] {
  const token = tokenOf(tokenExpression)!;
  const keys = dryRun.keysOf(token);
  const plans = keys[1]
    ? [planNamed(dryRun, token)]
    : unusedSettings(dryRun.planner, setting).filter(({ key }) => key === keys[0]);
  return findFaults(plans).map((finding) => located(finding, tokenExpression.span));
}

function createArgsFaults(dryRun: DryRun, { token, args }: Action & { verb: 'createArgs' }): LocatedFault[] {
  const faults = keyFaults(dryRun, token, 'createArgs');
  if (faults[0]) return faults;
  const name = tokenOf(token)!;
  const plan = behindAliases(planNamed(dryRun, name));
  // Which parameters an array fills depends on the type arguments that a generic class is given.
  const isOpenGeneric = String(plan.key).endsWith('>') && !name.endsWith('>');
  return isOpenGeneric && args.kind === 'array' ? [] : argumentFaults(dryRun, plan, args);
}

function aliasFaults(dryRun: DryRun, { token, target }: Action & { verb: 'alias' }): LocatedFault[] {
  const faults = keyFaults(dryRun, token, 'aliases');
  const plan = planNamed(dryRun, tokenOf(token)!);
  const provider = planNamed(dryRun, tokenOf(target)!);
  // A type that nothing provides is a fault only once something asks for it.
  const isBadName = provider.kind === 'fault' && !(provider.missing && isTypeKey(String(provider.key)));
  const isLoop = behindAliases(plan).kind === 'alias';
  if (isBadName || isLoop) faults.push(...faultsBelow(dryRun, plan, target.span));
  return [...faults, ...aliasMismatch(dryRun, plan, behindAliases(provider), target.span)];
}

/** For an entry of `aliases` or `createArgs`, once the container is fully configured. */
export function settingFaults(dryRun: DryRun, { action }: Step): LocatedFault[] {
  if (action.verb === 'alias') return aliasFaults(dryRun, action);
  return action.verb === 'createArgs' ? createArgsFaults(dryRun, action) : [];
}
