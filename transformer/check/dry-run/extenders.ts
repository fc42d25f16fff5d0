// `extend` on an interface wraps the class behind it, so the wrapper also goes to the class's other types.
// This warns where it does not fit one that is in use.
import { isComposite } from '../../../runtime/core/arguments.js';
import { briefly, describe } from '../../../runtime/core/faults.js';
import { isTypeKey, splitKey } from '../../../runtime/core/keys.js';
import type { TypeKey } from '../../../runtime/core/keys.js';
import { allNeedsOf, behindAliases } from '../../../runtime/plan/plan.js';
import type { Plan } from '../../../runtime/plan/plan.js';
import { planGet } from '../../../runtime/plan/requests.js';
import { configures, isExact, isExtender, isRequest, providedBy, tokensOf } from '../../account/steps.js';
import type { Step } from '../../account/steps.js';
import type { Span } from '../../model/model.js';
import type { DryRun } from './dry-run.js';
import { perform } from './run-timeline.js';
import type { TimedFault } from './run-timeline.js';
import type { Timeline } from './timeline.js';

/** A type that something asks for, the plan that answers, and the words for the asker. */
type Use = [wanted: TypeKey, plan: Plan, asker: string];

const elementOf = (key: TypeKey): TypeKey => (isComposite(key) ? elementOf(splitKey(key)[1]!) : key);

/** The services in a parameter's value, as in a list or behind a lazy function. */
const servicesIn = (plan: Plan): Plan[] =>
  typeof plan.key === 'string' && !isComposite(plan.key) ? [plan] : allNeedsOf(plan).flatMap(servicesIn);

function usesIn(dryRun: DryRun, steps: Step[]): Use[] {
  const requested = steps.filter(isRequest).flatMap(({ site, action }) => {
    dryRun.enter(site);
    return isExact(action) ? [[dryRun.planOf(action), action.verb] as const] : [];
  });
  const plans = new Set(requested.map(([plan]) => plan));
  for (const plan of plans) for (const need of allNeedsOf(plan)) plans.add(need);
  const parameters = [...plans].flatMap(({ key, parameters: all = [], needs }) =>
    all.flatMap(([name, type, traits], index) => {
      const need = needs[index];
      if (!key || !need || !isTypeKey(type) || traits?.inject || dryRun.values.has(need)) return [];
      return servicesIn(need).map((plan): Use => [
        elementOf(type),
        plan,
        `parameter "${name}" of ${describe(key)}`,
      ]);
    }),
  );
  const requests = requested.flatMap(([plan, verb]) => {
    const { key } = plan;
    if (verb !== 'ask' || typeof key !== 'string' || !isTypeKey(key)) return [];
    return servicesIn(plan).map((service): Use => [
      elementOf(key),
      service,
      `the request for ${briefly(key)}`,
    ]);
  });
  return [...parameters, ...requests];
}

function messageFor(dryRun: DryRun, extended: Plan, extender: Span, uses: Use[]): string | undefined {
  const provider = behindAliases(extended);
  if (provider === extended || typeof provider.key !== 'string' || dryRun.unseen.has(provider.key))
    return undefined;
  for (const [wanted, plan, asker] of uses) {
    if (wanted === extended.key || behindAliases(plan).key !== provider.key) continue;
    const lost = dryRun.queries.membersLostBy(extender, splitKey(wanted)[0]);
    if (!lost[0]) continue;
    const [name, service] = [briefly(extended.key as string), briefly(provider.key)];
    const problem = `Extending ${name} wraps ${service} itself, so ${asker} will get a wrapper that lacks ${lost.join(', ')} of ${briefly(wanted)}.`;
    const fix = `To wrap only ${name}, define it: singleton(token<${name}>(), (c) => wrap(c.get('${service}'))). To wrap ${service} for all, extend it by its own name and keep its members.`;
    return `${problem}\n${fix}`;
  }
  return undefined;
}

export function checkExtenders(timeline: Timeline, createDryRun: () => DryRun): TimedFault[] {
  const { steps, sequence, lineage, doubts } = timeline;
  const extending = steps.filter(
    ({ action, container, root }) => isExtender(action) && (container ?? root) === lineage.at(-1)!.site.id,
  );
  if (!extending[0]) return [];
  const dryRun = createDryRun();
  for (const step of sequence.filter(configures)) {
    dryRun.enter(step.site);
    perform(dryRun, step);
  }
  dryRun.assumeDefined(doubts.here.steps.flatMap(providedBy));
  const uses = usesIn(
    dryRun,
    steps.filter(({ isTraced }) => isTraced),
  );
  return extending.flatMap((step) => {
    const { token, extender } = step.action as Step['action'] & { verb: 'define' };
    const [name, rival] = tokensOf(token);
    dryRun.enter(step.site);
    const message =
      name && !rival && messageFor(dryRun, planGet(dryRun.planner, name, dryRun.caller), extender!, uses);
    const fault = { severity: 'warning', code: 'INVALID_CONFIG', span: extender!, isSurprise: true } as const;
    return message ? { ...fault, message, step, doubts: doubts.here } : [];
  });
}
