// What the check looked at, and each container and call that it could not check in full.
import { opennessOf } from '../account/account.js';
import type { Account, Openness } from '../account/account.js';
import { isExact, isRequest, spanOfStep } from '../account/steps.js';
import type { Step } from '../account/steps.js';
import type { TypeIndex } from '../link/lookup/type-index.js';
import type { CallSite, Span } from '../model/model.js';
import type { ContainerFaults } from './dry-run/container-faults.js';
import { checkableRequests, hasUnseenArguments } from './dry-run/timeline.js';
import { describePlace } from './places.js';
import type { WiringReport } from './wiring.js';

interface Gap {
  span: Span;
  /** A sentence. */
  reason: string;
}

export interface Coverage {
  /** The root containers, by the place that makes them. */
  containers: { span: Span; openness: Openness }[];
  requests: Span[];
  gaps: Gap[];
}

const asksAt = ({ actions }: CallSite): boolean =>
  actions.some(({ verb }) => verb === 'ask' || verb === 'make');

function containerGap({ model }: TypeIndex, { root, escapes }: Account): Gap[] {
  const isOpen = opennessOf(escapes) === 'open';
  const [first, ...more] = escapes.filter(({ onlyAsks }) => !isOpen || !onlyAsks);
  if (!first) return [];
  const others = more[0] ? ` (and ${more.length} more)` : '';
  const state = isOpen ? 'This container may be configured unseen' : 'This container may be asked unseen';
  return [
    { span: root.span, reason: `${state}: at ${describePlace(model, first.span)} ${first.reason}${others}.` },
  ];
}

function stepGap(step: Step): string | undefined {
  const { action } = step;
  if (hasUnseenArguments(step)) return 'These arguments are known only at run time.';
  if (action.verb === 'probe' && action.members) return 'What load() builds is known only at run time.';
  const mayBeAnyName =
    action.verb === 'probe' && !!action.token.patterns[0] && !step.site.id.endsWith('asked');
  return mayBeAnyName || (isRequest(step) && !isExact(action))
    ? 'This name is known only at run time.'
    : undefined;
}

function timelineGaps({ model }: TypeIndex, { timeline, averted }: ContainerFaults): Gap[] {
  const { steps, undoing, lineage, sequence } = timeline;
  const at = ({ site }: Step): string => describePlace(model, site.span);
  const own = steps
    .filter(isRequest)
    .filter((step) => (step.container ?? step.root) === lineage.at(-1)!.site.id);
  const checkable = new Set(checkableRequests(steps));
  const skipped = own.flatMap((step) => {
    const span = spanOfStep(step);
    if (!checkable.has(step))
      return { span, reason: 'A has() whose name is known only at run time may guard this request.' };
    const isLate = undoing && !sequence.includes(step);
    return isLate
      ? { span, reason: `This request may come after ${at(undoing)}, which takes back configuration.` }
      : [];
  });
  const doubted = averted.flatMap(({ step, restsOn, code }) => {
    const span = spanOfStep(step);
    if (restsOn) return { span, reason: `This works only if the call at ${at(restsOn)} has run by then.` };
    // That something is absent is just what `has` tests.
    const isTested = code === 'NOT_FOUND' || code === 'AMBIGUOUS';
    return isTested
      ? []
      : { span, reason: 'This request would fail, unless has() or validate() keeps it from being made.' };
  });
  return [...skipped, ...doubted];
}

/** Tests are left out: their faults show when they run. */
export function coverageOf(index: TypeIndex, { runs, unreported }: WiringReport): Coverage {
  const { accounts, model } = index;
  const isInProgram = (cause: { span: Span }): boolean => accounts.fileOf(cause)?.isTest === false;
  const own = [...runs]
    .filter(([{ root }]) => isInProgram(root))
    .map(([account, found]) => ({
      account: { ...account, escapes: account.escapes.filter(isInProgram) },
      found,
    }));
  const requests = [...model.files.values()].flatMap(({ sites }) => sites.filter(isInProgram).filter(asksAt));
  const isOwn = (site: CallSite): boolean =>
    !accounts.mayBeForeign(site) &&
    accounts.usesOf(site).some(({ root }) => isInProgram(accounts.byRoot.get(root)!.root));
  const gaps: Gap[] = [
    ...own.flatMap(({ account }) => containerGap(index, account)),
    ...own.flatMap(({ account }) =>
      account.steps.flatMap((step) => {
        const reason = stepGap(step);
        return reason ? { span: spanOfStep(step), reason } : [];
      }),
    ),
    ...own.flatMap(({ found }) => found.flatMap((run) => timelineGaps(index, run))),
    ...unreported.map(({ step }) => ({
      span: spanOfStep(step),
      reason: `This request would fail on the container made at ${describePlace(model, accounts.byRoot.get(step.root)!.root.span)}, and which one it is made of is not known.`,
    })),
    ...requests.flatMap((site) =>
      isOwn(site)
        ? []
        : {
            span: site.span,
            reason: 'This request may be made of a container that the project does not make.',
          },
    ),
  ];
  const byPlace = new Map(
    gaps
      .filter(isInProgram)
      .toReversed()
      .map((gap) => [`${gap.span.file}:${gap.span.start}`, gap]),
  );
  return {
    containers: own.map(({ account }) => ({
      span: account.root.span,
      openness: opennessOf(account.escapes),
    })),
    requests: requests.map(({ span }) => span),
    gaps: [...byPlace.values()],
  };
}
