// Finds the faults of one container. It gets a dry run with only the configuration that certainly applies. A fault
// counts if it remains in a second run, which takes every token that might be provided to be provided. Further
// runs apply the configuration that may run, to see what lies behind it.
import type { Account, Lineage } from '../../account/account.js';
import type { Accounts } from '../../account/accounts.js';
import { configures, isRequest, tokensOf } from '../../account/steps.js';
import type { Step } from '../../account/steps.js';
import { append } from '../../model/append.js';
import type { FileModel } from '../../model/model.js';
import { withoutConsequences } from './consequences.js';
import { DryRun, canShow } from './dry-run.js';
import { checkExtenders } from './extenders.js';
import { identify } from './locate-faults.js';
import { runTimeline } from './run-timeline.js';
import type { TimedFault } from './run-timeline.js';
import { scopeWarnings } from './scope-warnings.js';
import type { StubClasses } from './stub-classes.js';
import { timelineFor } from './timeline.js';
import type { Timeline } from './timeline.js';

export interface ContainerFaults {
  timeline: Timeline;
  /** Whatever the steps that are not sure do. */
  certain: TimedFault[];
  /** Those that show once such a step has run. */
  conditional: TimedFault[];
  /** Those that such a step, or a `has`, may well avert. */
  averted: TimedFault[];
}

/** Each way to choose among the steps that the dry run can apply. Rivals for one token take turns. */
export function alternativesIn({ doubts, lineage }: Timeline): Step[][] {
  const rivals = new Map<string, Step[]>();
  for (const step of doubts.here.steps) {
    const isApplicable =
      step.isTraced && canShow(step) && lineage.some(({ site }) => site.id === step.container);
    if (isApplicable && 'token' in step.action)
      append(rivals, `${step.action.verb === 'createArgs'} ${tokensOf(step.action.token)}`, step);
  }
  const groups = [...rivals.values()];
  const length = Math.max(0, ...groups.map((steps) => steps.length));
  return Array.from({ length }, (_, turn) => groups.map((steps) => steps[turn] ?? steps.at(-1)!));
}

export class ContainerCheck {
  private readonly accounts: Accounts;
  /** The names that anything asks for. A library's users may ask for any. */
  private readonly asked: string[];

  constructor(private readonly stubs: StubClasses) {
    const { model, accounts } = stubs.index;
    this.accounts = accounts;
    const actions = [...model.files.values()].flatMap(({ sites }) => sites.flatMap((site) => site.actions));
    this.asked = actions.flatMap((action) =>
      !configures({ action }) && 'token' in action ? action.token.names : [],
    );
    if (model.isLibrary) this.asked.push('*');
  }

  /** For the program, and for each test that asks the container for something. */
  run(account: Account, lineage: Lineage): ContainerFaults[] {
    const { accounts } = this;
    const creator = lineage.at(-1)!.site;
    const tests = account.steps
      .filter(
        (step) => isRequest(step) && step.isTraced && (step.container ?? account.root.id) === creator.id,
      )
      .map(({ site }) => accounts.fileOf(site))
      .filter(({ isTest }) => isTest);
    const home = accounts.fileOf(accounts.fileOf(creator).isTest ? creator : account.root);
    return [...new Set([home, ...tests])].map((file) => {
      const found = this.faultsIn(timelineFor(accounts, account, lineage, file));
      found.certain.push(...this.surprisesIn(account, found.timeline, file));
      return found;
    });
  }

  dryRunOf({ lineage, steps: all }: Timeline, steps: Step[], more: FileModel[] = []): DryRun {
    const files = [...lineage, ...steps].map(({ site }) => this.accounts.fileOf(site));
    const dryRun = new DryRun(this.stubs, new Set([...files, ...more]), lineage);
    dryRun.noteAsked(this.asked);
    dryRun.noteExtenders(all);
    return dryRun;
  }

  private surprisesIn(account: Account, timeline: Timeline, file: FileModel): TimedFault[] {
    const { lineage, steps } = timeline;
    const found = checkExtenders(timeline, () => this.dryRunOf(timeline, steps));
    const scopes = new Set<string | undefined>(lineage.slice(1).map(({ site }) => site.id));
    if (!steps.some((step) => scopes.has(step.container) && configures(step))) return found;
    const trusting = timelineFor(this.accounts, account, lineage, file, true);
    return [...found, ...scopeWarnings(this.dryRunOf(trusting, trusting.steps), trusting)];
  }

  /** Other files may never be loaded with a fault's own, so their classes must not make a name ambiguous. */
  private confirmed(timeline: Timeline, candidates: TimedFault[], applied: Step[]): TimedFault[] {
    const configuration = [...timeline.sequence.filter(configures), ...applied];
    const paths = new Set(candidates.map(({ span }) => span.file));
    const identities = new Set(
      [...paths].flatMap((path) => {
        const file = this.accounts.model.files.get(path);
        const faults = runTimeline(this.dryRunOf(timeline, configuration, file && [file]), timeline, {
          applied,
        });
        return faults.filter(({ span }) => span.file === path).map(identify);
      }),
    );
    return candidates.filter((fault) => identities.has(identify(fault)));
  }

  private faultsIn(timeline: Timeline): ContainerFaults {
    const candidates = runTimeline(this.dryRunOf(timeline, timeline.steps), timeline);
    const certain = this.confirmed(timeline, candidates, []);
    const conditional = alternativesIn(timeline).flatMap((applied) => {
      const faults = runTimeline(this.dryRunOf(timeline, timeline.steps), timeline, { applied });
      const behind = faults.filter(
        ({ step, restsOn, isSurprise }) => isRequest(step) && restsOn && !isSurprise,
      );
      return this.confirmed(timeline, behind, applied);
    });
    return {
      timeline,
      certain: withoutConsequences(certain, [...timeline.sequence, ...timeline.later]),
      conditional,
      averted: candidates.filter((fault) => !fault.isSurprise && !certain.includes(fault)),
    };
  }
}
