// Names that nothing in the project provides, in calls that no timeline holds: those that take one of
// several names, and those that give a lifetime. The call may never run with that name, so these are warnings.
import { nameOf } from '../../../runtime/core/faults.js';
import { isPlainName } from '../../../runtime/core/names.js';
import { fixOf } from '../../../runtime/plan/advice.js';
import type { Plan } from '../../../runtime/plan/plan.js';
import { planProvider } from '../../../runtime/plan/requests.js';
import { opennessOf } from '../../account/account.js';
import { tokenOf } from '../../model/model.js';
import type { TokenExpression } from '../../model/model.js';
import { DryRun } from './dry-run.js';
import type { LocatedFault } from './locate-faults.js';
import { testedTokens, tokensOf } from '../../account/steps.js';
import type { Step } from '../../account/steps.js';
import type { StubClasses } from './stub-classes.js';

const MAX_LISTED = 5;

/** An enum, a union or a choice, all of whose members are known. */
const isChoice = (token: TokenExpression): boolean => tokensOf(token).length > 1 && !token.patterns[0];

const mayDefine = ({ action }: Step): boolean => ['define', 'alias'].includes(action.verb);

function tokenToCheck({ action }: Step): TokenExpression | undefined {
  if (action.verb === 'register')
    return action.token.opaque || action.token.patterns[0] ? undefined : action.token;
  const token =
    action.verb === 'alias'
      ? action.target
      : action.verb === 'ask' || action.verb === 'make'
        ? action.token
        : undefined;
  return token && isChoice(token) ? token : undefined;
}

function warningFor(
  dryRun: DryRun,
  { action }: Step,
  token: TokenExpression,
  declared: Set<string>,
): LocatedFault[] {
  const isScoped = action.verb === 'register' && action.lifetime === 'scoped';
  // A type that nothing provides may be one that scopes set, or one member of `keyof PlainwireServices`.
  const countsTypes = action.verb === 'register' && !isScoped && tokenOf(token) !== undefined;
  const plans = tokensOf(token).flatMap((name): Plan[] => {
    const [key, rival] = dryRun.keysOf(name);
    if (rival || dryRun.unseen.has(key) || !(countsTypes || isPlainName(key!))) return [];
    if (!isScoped && declared.has(name)) return [];
    const plan = planProvider(dryRun.planner, key!);
    return plan.missing && !plan.needsScope ? [plan] : [];
  });
  if (!plans[0]) return [];
  const listed = plans.slice(0, MAX_LISTED).map(({ key }) => `'${nameOf(key!)}'`);
  const names = listed.join(' or ') + (plans[MAX_LISTED] ? `, or ${plans.length - MAX_LISTED} more` : '');
  const outcome = isScoped
    ? 'and no scope sets it, so this lifetime will apply to nothing'
    : isChoice(token)
      ? `so this will fail when it is given ${plans[1] ? 'one of them' : 'that name'}`
      : 'so this call will throw';
  const message = `Nothing provides ${names}, ${outcome}.\n${fixOf(plans[0].fault!)}`;
  return [{ severity: 'warning', code: 'NOT_FOUND', message, span: token.span }];
}

export function unprovidedNames(stubs: StubClasses): LocatedFault[] {
  const { accounts } = stubs.index;
  const isOpen = accounts.ofProgram.some(
    ({ escapes }) => opennessOf(escapes.filter((escape) => !accounts.fileOf(escape).isTest)) === 'open',
  );
  if (!accounts.isSelfContained || isOpen) return [];
  const steps = [...accounts.byRoot.values()].flatMap((account) => account.steps);
  const inProgram = accounts.ofProgram
    .flatMap((account) => account.steps)
    .filter(({ site }) => !accounts.fileOf(site).isTest);
  const checked = [...new Map(inProgram.filter(tokenToCheck).map((step) => [step.action, step])).values()];
  if (!checked[0]) return [];
  const asksFirst = steps.some(({ action }) => action.verb === 'has' && action.token.patterns[0]);
  const declared = new Set(
    steps.flatMap(({ action }) =>
      action.verb === 'register' && action.lifetime === 'scoped' ? tokensOf(action.token) : [],
    ),
  );
  const dryRun = new DryRun(stubs, new Set(inProgram.map(({ site }) => accounts.fileOf(site))));
  const defined = steps
    .filter(mayDefine)
    .flatMap(({ action }) => ('token' in action ? tokensOf(action.token) : []));
  dryRun.assumeDefined([...defined, ...testedTokens(steps)]);
  return checked.flatMap((step) => {
    if (step.site.guarded || (asksFirst && step.action.verb !== 'alias')) return [];
    dryRun.enter(step.site);
    return warningFor(dryRun, step, tokenToCheck(step)!, declared);
  });
}
