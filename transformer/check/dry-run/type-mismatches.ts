// Arguments and alias targets of the wrong type: the faults that only a compiler can see.
import { briefly, describe, describeParameter, nameOf } from '../../../runtime/core/faults.js';
import type { Parameter } from '../../../runtime/core/format.js';
import { isTypeKey, splitKey } from '../../../runtime/core/keys.js';
import type { TypeKey } from '../../../runtime/core/keys.js';
import { allNeedsOf, behindAliases } from '../../../runtime/plan/plan.js';
import type { Plan } from '../../../runtime/plan/plan.js';
import type { Diagnostic, ParameterPath, Span } from '../../model/model.js';
import type { DryRun } from './dry-run.js';

type Mismatch = Diagnostic & { span: Span };

const mismatchAt = (span: Span, problem: string, fix: string): Mismatch => ({
  severity: 'error',
  code: 'INVALID_CONFIG',
  message: `${problem}.\n${fix}`,
  span,
});

const headOf = (key: unknown): TypeKey | undefined =>
  typeof key === 'string' && isTypeKey(key) ? splitKey(key)[0] : undefined;

/** The class that the plan builds, if its instances certainly cannot stand in for the wanted type. */
function mismatchedClass(dryRun: DryRun, plan: Plan | undefined, wanted: unknown): TypeKey | undefined {
  const [given, expected] = [headOf(plan?.key), headOf(wanted)];
  if (plan?.kind !== 'class' || !given || !expected || !dryRun.yieldsOwnInstances(given)) return undefined;
  return dryRun.queries.isTypeMismatch(given, expected) ? given : undefined;
}

/** `plan` is the class's own or, at the end of `path`, that of one of its dependency objects. */
function mismatchesOf(dryRun: DryRun, plan: Plan, key = plan.key, path?: ParameterPath): Mismatch[] {
  const head = headOf(key);
  const pathTo = ([name]: Parameter, index: number): ParameterPath => (path ? [...path, name] : [index]);
  const check = (argumentPlan: Plan, parameter: Parameter, index: number): Mismatch[] => {
    const value = dryRun.values.get(argumentPlan);
    if (!value || !head) return [];
    const type =
      'token' in value
        ? mismatchedClass(dryRun, argumentPlan.needs[0] && behindAliases(argumentPlan.needs[0]), parameter[1])
        : dryRun.queries.mismatchedArgumentType(value.span, head, pathTo(parameter, index));
    if (!type) return [];
    const problem = `an argument of type ${briefly(type)} does not fit ${describeParameter(parameter)}`;
    const fix = 'Change the argument, or name the parameter that it is for.';
    return [mismatchAt(value.span, `Cannot build ${describe(key!)}: ${problem}`, fix)];
  };
  return (plan.parameters ?? []).flatMap((parameter, index) => {
    const need = plan.needs[index];
    if (need?.parameters && need.key === undefined)
      return mismatchesOf(dryRun, need, key, pathTo(parameter, index));
    const argumentPlans = parameter[2]?.rest ? (need?.needs ?? []) : need ? [need] : [];
    return argumentPlans.flatMap((argumentPlan) => check(argumentPlan, parameter, index));
  });
}

/** Among a class's arguments, and those of each `fresh(Class, args)` in them. */
export function argumentMismatches(dryRun: DryRun, plan: Plan): Mismatch[] {
  const isFresh = (need: Plan): boolean => need.kind === 'class' && !need.entry;
  const reached = new Set([plan]);
  for (const outer of reached) {
    for (const need of allNeedsOf(outer)) if (need.key === undefined || isFresh(need)) reached.add(need);
  }
  return [...reached].flatMap((built) => mismatchesOf(dryRun, built));
}

export function aliasMismatch(dryRun: DryRun, alias: Plan, target: Plan | undefined, span: Span): Mismatch[] {
  // A later alias or definition may have replaced this one.
  const given = behindAliases(alias) === target && mismatchedClass(dryRun, target, alias.key);
  if (!given) return [];
  const problem = `${describe(given)} does not fit ${nameOf(alias.key!)}, so it cannot be its alias`;
  const fix = `Add "implements ${briefly(alias.key!)}" to see what it lacks, or choose another class.`;
  return [mismatchAt(span, problem, fix)];
}
