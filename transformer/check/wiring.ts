// Weighs the faults of each container's dry runs: an error where a request is certain to fail, a warning where
// that is in doubt, and one warning for all the faults of an open container.
import { nameOf } from '../../runtime/core/faults.js';
import type { Account, AccountedEscape } from '../account/account.js';
import { byTime, outermostBody } from '../account/order.js';
import { isRequest } from '../account/steps.js';
import type { Step } from '../account/steps.js';
import { quote } from '../edits/edits.js';
import type { FileLink } from '../link/file-link.js';
import type { TypeIndex } from '../link/lookup/type-index.js';
import { append } from '../model/append.js';
import type { CallSite, Diagnostic, FileModel, Model } from '../model/model.js';
import { ContainerCheck } from './dry-run/container-faults.js';
import type { ContainerFaults } from './dry-run/container-faults.js';
import { distinct, identify, placeOf } from './dry-run/locate-faults.js';
import type { LocatedFault } from './dry-run/locate-faults.js';
import { movedToParameters } from './dry-run/locate-warnings.js';
import { withShapeAdvice } from './dry-run/missing-implements.js';
import type { TimedFault } from './dry-run/run-timeline.js';
import { StubClasses } from './dry-run/stub-classes.js';
import { withPackageAdvice } from './dry-run/unimported-packages.js';
import { unprovidedNames } from './dry-run/unprovided.js';
import { withLibraryEscapes } from './library-escapes.js';
import { describePlace } from './places.js';

export interface WiringReport {
  diagnostics: Diagnostic[];
  /** What the dry runs found, for each container. */
  runs: Map<Account, ContainerFaults[]>;
  /** The faults that no diagnostic tells of, since the call may well be meant for another container. */
  unreported: TimedFault[];
}

/** An export of the package reaches its users only after the modules have loaded. */
function precedes({ files }: Model, step: Step, { places }: AccountedEscape): boolean {
  const body = outermostBody(step.places);
  if (!places) return files.has(body);
  const isOnce = step.places.every(({ unconditional }) => unconditional);
  return isOnce && body === outermostBody(places) && byTime(step.places, places) < 0;
}

/** The first escape after which unseen code could mend the fault. */
function escapeBehind(model: Model, { step, doubts, isLazy }: TimedFault): AccountedEscape | undefined {
  const isAtOnce = isRequest(step) && !isLazy && !(step.action.verb === 'ask' && step.action.deferred);
  return doubts.escapes.find((escape) => !isAtOnce || !precedes(model, step, escape));
}

const withNote = (fault: TimedFault, note: string): TimedFault => ({
  ...fault,
  severity: 'warning',
  message: `${fault.message}\n${note}`,
});

function openWarning(model: Model, { root }: Account, faults: TimedFault[]): LocatedFault {
  const [first] = faults;
  const { span, reason } = escapeBehind(model, first!)!;
  const listed = faults.map(
    (fault) => `${describePlace(model, fault.span)}: ${fault.message.replaceAll('\n', '\n  ')}`,
  );
  const these = faults[1] ? 'these faults' : 'this fault';
  const culprits = faults.map(({ chain }) => chain?.findLast(({ key }) => typeof key === 'string')?.key);
  const tests = [...new Set(culprits)].map((key) => `has(${key ? quote(nameOf(key)) : '…'})`);
  const message = [
    `The container made at ${describePlace(model, root.span)} has ${these}, unless code that the build cannot see configures it.`,
    ...listed,
    `At ${describePlace(model, span)} ${reason}.`,
    `Mend ${faults[1] ? 'each' : 'it'} as it says. If that code does so already, test for it with ${tests.join(' and ')}, and the build will take it as provided.`,
  ].join('\n');
  return { severity: 'warning', code: first!.code, message, span: first!.span };
}

/** The parameter that lacks something, where the project declares it. */
function withParameterPlace(model: Model, fault: TimedFault): TimedFault {
  const { chain = [], code } = fault;
  if (code !== 'MISSING_ARGUMENT' && code !== 'NOT_FOUND' && code !== 'AMBIGUOUS') return fault;
  const at = chain.findLastIndex(({ key, parameters }, index) => key && parameters && chain[index + 1]);
  const { key, parameters, needs } = chain[at] ?? {};
  const name = parameters?.[needs!.indexOf(chain[at + 1]!)]?.[0];
  const span = name && typeof key === 'string' && model.queries.parameterSpan(key.split('<')[0]!, name);
  return span
    ? { ...fault, message: `${fault.message}\nThe parameter is at ${describePlace(model, span)}.` }
    : fault;
}

class Verdicts {
  readonly faults: LocatedFault[] = [];
  readonly unreported: TimedFault[] = [];
  /** By call, the roots on which it is certain to fail. */
  private readonly failing = new Map<CallSite, string[]>();

  constructor(
    private readonly index: TypeIndex,
    runs: Map<Account, ContainerFaults[]>,
  ) {
    for (const fault of [...runs.values()].flat().flatMap(({ certain }) => certain))
      if (!fault.isSurprise && !escapeBehind(index.model, fault))
        append(this.failing, fault.step.site, fault.step.root);
    for (const [account, found] of runs) this.add(account, found);
  }

  private add(account: Account, runs: ContainerFaults[]): void {
    const { model } = this.index;
    const once = (faults: TimedFault[]): TimedFault[] =>
      distinct(faults, (fault) => fault.cause ?? identify(fault)).map((fault) =>
        withParameterPlace(model, {
          ...fault,
          ...withPackageAdvice(model, withShapeAdvice(this.index, fault)),
        }),
      );
    const all = runs.flatMap(({ certain, conditional }) => [
      ...certain.flatMap((fault) => this.weighed(account, fault)),
      ...conditional.map((fault) => this.ifRun(fault)),
    ]);
    // A bundler leaves out the warnings of tests, and must not lose the program's with them.
    const byFile = new Map<FileModel | undefined, TimedFault[]>();
    for (const fault of all) {
      const file = this.index.accounts.fileOf(fault.step.site);
      append(byFile, file.isTest ? file : undefined, fault);
    }
    for (const faults of byFile.values()) {
      this.faults.push(...once(faults.filter((fault) => !escapeBehind(model, fault))));
      const mendable = once(faults.filter((fault) => !fault.isSurprise && escapeBehind(model, fault)));
      if (mendable[0]) this.faults.push(openWarning(model, account, mendable));
    }
  }

  private ifRun(fault: TimedFault): TimedFault {
    return withNote(
      fault,
      `This is so once the call at ${describePlace(this.index.model, fault.restsOn!.site.span)} has run.`,
    );
  }

  /** A call that may act on several containers is certain to fail only if it fails on each. */
  private weighed({ root }: Account, fault: TimedFault): TimedFault[] {
    const { accounts, model } = this.index;
    const { site, isTraced } = fault.step;
    if (!isRequest(fault.step)) return [fault];
    const isRival = (other: string): boolean =>
      other !== root.id &&
      accounts.affects(accounts.byRoot.get(other)!.root, accounts.fileOf(site)) &&
      !this.failing.get(site)?.includes(other);
    if (!accounts.mayBeForeign(site) && !accounts.usesOf(site).some((use) => isRival(use.root)))
      return [fault];
    if (isTraced)
      return [
        fault.isSurprise
          ? fault
          : withNote(fault, `This is so for the container made at ${describePlace(model, root.span)}.`),
      ];
    if (!fault.isSurprise) this.unreported.push(fault);
    return [];
  }
}

const reports = new WeakMap<TypeIndex, WiringReport>();

export function checkWiring(index: TypeIndex, linkOf: (file: FileModel) => FileLink): WiringReport {
  if (reports.has(index)) return reports.get(index)!;
  const stubs = new StubClasses(index, linkOf);
  const check = new ContainerCheck(stubs);
  const runs = new Map(
    [...index.accounts.byRoot.values()]
      .map((account) => withLibraryEscapes(index, linkOf, account))
      .map((account) => [account, account.lineages.flatMap((lineage) => check.run(account, lineage))]),
  );
  const { faults, unreported } = new Verdicts(index, runs);
  const found = distinct(faults, identify);
  const places = new Set(found.map(placeOf));
  const unprovided = unprovidedNames(stubs).filter((fault) => !places.has(placeOf(fault)));
  const diagnostics = movedToParameters([...found, ...unprovided]).map(
    ({ severity, code, message, span }) => ({
      severity,
      code,
      message,
      span,
    }),
  );
  reports.set(index, { diagnostics, runs, unreported });
  return reports.get(index)!;
}
