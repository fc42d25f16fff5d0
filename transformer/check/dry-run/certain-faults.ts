// Finds the wiring faults that are certain. Each container gets a dry run with only the configuration
// that certainly applies. A fault counts only if it remains in a second, optimistic run, which takes
// every token that might be provided to be provided.
import type { FileLink } from '../../link/file-link.js';
import type { TypeIndex } from '../../link/lookup/type-index.js';
import type { Diagnostic, FileModel } from '../../model/model.js';
import { withoutConsequences } from './consequences.js';
import { Containers } from './containers.js';
import type { Lineage } from './containers.js';
import { DryRun } from './dry-run.js';
import { checkExtenders } from './extenders.js';
import type { LocatedFault } from './locate-faults.js';
import { movedToParameters } from './locate-warnings.js';
import { withShapeAdvice } from './missing-implements.js';
import { runTimeline } from './run-timeline.js';
import { scopeWarnings } from './scope-warnings.js';
import { configures, isRequest, stepsOf } from './steps.js';
import { StubClasses } from './stub-classes.js';
import { timelineFor } from './timeline.js';
import { withPackageAdvice } from './unimported-packages.js';
import { unprovidedNames } from './unprovided.js';
import { unknownNames } from './untraced.js';

const headline = ({ message }: LocatedFault): string => message.slice(0, message.indexOf('\n'));

const placeOf = ({ span }: LocatedFault): string => `${span.file}:${span.start}`;

const identify = (fault: LocatedFault): string => `${placeOf(fault)} ${headline(fault)}`;

/** The first of each identity, an error before a warning. */
function distinct(faults: LocatedFault[], identityOf: (fault: LocatedFault) => string): LocatedFault[] {
  const kept = new Map<string, LocatedFault>();
  for (const fault of faults) {
    const rival = kept.get(identityOf(fault));
    if (!rival || (rival.severity === 'warning' && fault.severity === 'error'))
      kept.set(identityOf(fault), fault);
  }
  return [...kept.values()];
}

class WiringCheck {
  private readonly containers: Containers;
  /** The names that anything asks for. A library's users may ask for any. */
  private readonly asked: string[];

  constructor(private readonly stubs: StubClasses) {
    const { model } = stubs.index;
    this.containers = new Containers(model);
    this.asked = stepsOf(this.containers.sites).flatMap((step) =>
      !configures(step) && 'token' in step.action ? step.action.token.names : [],
    );
    if (model.isLibrary) this.asked.push('*');
  }

  run(): LocatedFault[] {
    const faults = this.containers.lineages.flatMap((lineage) =>
      this.checkedFilesOf(lineage).flatMap((checkedFile) =>
        // One fault is reported once, however many requests run into it.
        distinct(
          [...this.certainFaults(lineage, checkedFile), ...this.scopeWarnings(lineage, checkedFile)],
          (fault) => fault.cause ?? identify(fault),
        ),
      ),
    );
    const found = distinct([...faults, ...unknownNames(this.containers, this.stubs)], identify);
    const places = new Set(found.map(placeOf));
    const unprovided = unprovidedNames(this.containers, this.stubs).filter(
      (fault) => !places.has(placeOf(fault)),
    );
    return [...found, ...unprovided];
  }

  /** The file that makes the container, and each test that asks it for something. */
  private checkedFilesOf(lineage: Lineage): FileModel[] {
    const { containers } = this;
    const creator = lineage.at(-1)!;
    const tests = stepsOf(containers.familyOf(lineage[0]!))
      .filter((step) => isRequest(step) && step.site.container === creator.container)
      .map(({ site }) => containers.fileOf(site))
      .filter(({ isTest }) => isTest);
    return [...new Set([containers.fileOf(creator), ...tests])];
  }

  private scopeWarnings(lineage: Lineage, checkedFile: FileModel): LocatedFault[] {
    const { containers } = this;
    const scopes = new Set(lineage.slice(1).map(({ container }) => container));
    const onScopes = containers.familyOf(lineage[0]!).filter(({ container }) => scopes.has(container));
    if (!stepsOf(onScopes).some(configures)) return [];
    const timeline = timelineFor(containers, lineage, checkedFile, true);
    const files = new Set(timeline.sites.map((site) => containers.fileOf(site)));
    return scopeWarnings(new DryRun(this.stubs, files, lineage), timeline);
  }

  private certainFaults(lineage: Lineage, checkedFile: FileModel): LocatedFault[] {
    const { containers } = this;
    const timeline = timelineFor(containers, lineage, checkedFile);
    const runWith = (files: FileModel[], isOptimistic: boolean): LocatedFault[] => {
      const dryRun = new DryRun(this.stubs, new Set(files), lineage);
      dryRun.noteAsked(this.asked);
      return runTimeline(dryRun, timeline, isOptimistic);
    };
    if (!timeline.maybeProvided.here) return [];
    const candidates = runWith(
      timeline.sites.map((site) => containers.fileOf(site)),
      false,
    );

    // Other files may never be loaded with this one, so their classes must not make a name ambiguous.
    const surelyLoaded = lineage.map((site) => containers.fileOf(site));
    const confirmed = new Set(
      [...new Set(candidates.map(({ span }) => span.file))].flatMap((path) => {
        const file = containers.model.files.get(path);
        const faults = runWith(file ? [...surelyLoaded, file] : surelyLoaded, true);
        return faults.filter(({ span }) => span.file === path).map(identify);
      }),
    );
    const certain = candidates.filter((fault) => confirmed.has(identify(fault)));
    return withoutConsequences(certain, [...timeline.sequence, ...timeline.later]);
  }
}

export function checkWiring(index: TypeIndex, linkOf: (file: FileModel) => FileLink): Diagnostic[] {
  const faults = movedToParameters(
    new WiringCheck(new StubClasses(index, linkOf))
      .run()
      .map((fault) => withPackageAdvice(index.model, withShapeAdvice(index, fault))),
  );
  return [
    ...faults.map(({ severity, code, message, span }) => ({ severity, code, message, span })),
    ...checkExtenders(index, linkOf),
  ];
}
