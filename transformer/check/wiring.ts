// Finds the wiring faults that are certain. Each container is rehearsed with only the configuration
// that surely applies. A fault that shows counts if it lasts through a second, kinder rehearsal.
import type { FileLink } from '../link/link.js';
import type { TypeIndex } from '../link/type-index.js';
import type { Diagnostic, FileModel } from '../model.js';
import { Cast } from './cast.js';
import { Containers } from './containers.js';
import type { Lineage } from './containers.js';
import type { Fault } from './faults.js';
import { play } from './play.js';
import { Rehearsal } from './rehearsal.js';
import { scriptFor } from './script.js';
import { configures, isRequest, stepsOf } from './steps.js';
import { unknownNames } from './untraced.js';

const headline = ({ message }: Fault): string => message.slice(0, message.indexOf('\n'));

const identify = (fault: Fault): string => `${fault.span.file}:${fault.span.start} ${headline(fault)}`;

/** The first of each identity, an error before a warning. */
function distinct(faults: Fault[], identityOf: (fault: Fault) => string): Fault[] {
  const kept = new Map<string, Fault>();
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

  constructor(private readonly cast: Cast) {
    const { model } = cast.index;
    this.containers = new Containers(model);
    this.asked = stepsOf(this.containers.sites).flatMap((step) =>
      !configures(step) && 'token' in step.action ? step.action.token.names : [],
    );
    if (model.isLibrary) this.asked.push('*');
  }

  run(): Fault[] {
    const faults = this.containers.lineages.flatMap((lineage) =>
      this.viewpointsOf(lineage).flatMap((viewpoint) =>
        // One fault is reported once, however many requests run into it.
        distinct(this.certainFaults(lineage, viewpoint), (fault) => fault.cause ?? identify(fault)),
      ),
    );
    return distinct([...faults, ...unknownNames(this.containers, this.cast)], identify);
  }

  /** The file that makes the container, and each test that asks it for something. */
  private viewpointsOf(lineage: Lineage): FileModel[] {
    const { containers } = this;
    const creator = lineage.at(-1)!;
    const tests = stepsOf(containers.familyOf(lineage[0]!))
      .filter((step) => isRequest(step) && step.site.container === creator.container)
      .map(({ site }) => containers.fileOf(site))
      .filter(({ isTest }) => isTest);
    return [...new Set([containers.fileOf(creator), ...tests])];
  }

  private certainFaults(lineage: Lineage, viewpoint: FileModel): Fault[] {
    const { containers } = this;
    const script = scriptFor(containers, lineage, viewpoint);
    const rehearse = (files: FileModel[], isKind: boolean): Fault[] => {
      const rehearsal = new Rehearsal(this.cast, new Set(files), lineage);
      rehearsal.noteAsked(this.asked);
      return play(rehearsal, script, isKind);
    };
    if (!script.doubts.here) return [];
    const suspects = rehearse(
      script.sites.map((site) => containers.fileOf(site)),
      false,
    );

    // Other files may never be loaded with this one, so their classes must not make a name ambiguous.
    const surelyLoaded = lineage.map((site) => containers.fileOf(site));
    const lasting = new Set(
      [...new Set(suspects.map(({ span }) => span.file))].flatMap((path) => {
        const file = containers.model.files.get(path);
        const faults = rehearse(file ? [...surelyLoaded, file] : surelyLoaded, true);
        return faults.filter(({ span }) => span.file === path).map(identify);
      }),
    );
    return suspects.filter((fault) => lasting.has(identify(fault)));
  }
}

export function checkWiring(index: TypeIndex, linkOf: (file: FileModel) => FileLink): Diagnostic[] {
  const faults = new WiringCheck(new Cast(index, linkOf)).run();
  return faults.map(({ severity, code, message, span }) => ({ severity, code, message, span }));
}
