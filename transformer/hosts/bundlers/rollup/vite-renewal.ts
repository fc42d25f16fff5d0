// A hand-written composition root imports its services, so Vite runs it again when one of them changes. The
// file that makes a container imports none, and its container would go on handing out the old singletons.
// An import or a watched file would tie the two together, but would lead the browser to the server's classes.
import type { EnvironmentModuleGraph, EnvironmentModuleNode } from 'vite';
import { fileOnDisk } from '../../../model/components.js';
import { packageAround } from '../../../model/packages.js';
import { folderOf, realPath } from '../../../model/paths.js';
import type { LocatedFile } from '../../../project/workspace.js';
import type { BundlerHost } from '../shared/host.js';
import { containerInputsOf, rootFilesFor } from './container-inputs.js';
import type { ContainerInputs } from './container-inputs.js';

export type Module = EnvironmentModuleNode;

/** The callers whose services may now be built otherwise, each with the files that make its containers. */
export type Rewired = Map<string, string[]>;

/** A served file that calls a container. */
interface Caller extends ContainerInputs {
  fingerprint: string;
  /** Where the project last had it. */
  located: LocatedFile;
}

export const modulesOf = (graph: EnvironmentModuleGraph, file: string): Module[] => [
  ...(graph.getModulesByFile(file) ?? []),
];

/** The modules that run again with these: their importers, as far as those that accept the update. */
function rerunWith(modules: Iterable<Module>): Set<Module> {
  const rerun = new Set(modules);
  // A set's loop also visits what is added on the way.
  for (const module of rerun) {
    if (module.isSelfAccepting) continue;
    for (const importer of module.importers) if (!importer.acceptedHmrDeps.has(module)) rerun.add(importer);
  }
  return rerun;
}

/** Finds the modules whose containers must be made anew. Each environment has its own graph and containers. */
export class Renewal {
  /** By the file that Vite knows. */
  private readonly callers = new Map<string, Caller>();

  constructor(private readonly host: BundlerHost) {}

  /** What is known of a file stays until `takeRewired` has compared it, since containers may still hold that. */
  noteServed(file: string, located: LocatedFile): void {
    if (!this.callers.has(file)) this.update(file, located);
  }

  private update(file: string, located: LocatedFile): void {
    const { pipeline } = located.state;
    const model = pipeline.model.files.get(located.path)!;
    const fingerprint = this.host.fingerprint(file);
    if (!model.linkAnchor) this.callers.delete(file);
    else if (this.callers.get(file)?.fingerprint === fingerprint) this.callers.get(file)!.located = located;
    else this.callers.set(file, { ...containerInputsOf(pipeline, model), fingerprint, located });
  }

  /** For when the project was read again. A caller that only asks for more leaves all that was built valid. */
  takeRewired(): Rewired {
    const rewired: Rewired = new Map();
    for (const [file, before] of this.callers) {
      const located = this.host.locate(file);
      if (located) this.update(file, located);
      else this.callers.delete(file);
      const now = this.callers.get(file);
      if (now !== before && ![...before.wiring].every((type) => now?.wiring.has(type)))
        rewired.set(file, rootFilesOf(before));
    }
    return rewired;
  }

  /** The files that make containers which may hold code of these modules, or of any that imports them. */
  rootFilesHolding(graph: EnvironmentModuleGraph, changed: Iterable<Module>): string[] {
    const callers = [...this.callers].flatMap(([file, caller]) => (modulesOf(graph, file)[0] ? caller : []));
    if (!callers[0]) return [];
    const files = [...rerunWith(changed)].flatMap(({ file }) => file ?? []);
    const inputTests = files.map((file) => this.inputTestFor(file));
    return callers.filter((caller) => inputTests.some((isInput) => isInput(caller))).flatMap(rootFilesOf);
  }

  private inputTestFor(file: string): (caller: Caller) => boolean {
    const path = this.host.locate(this.host.fileOf(file))?.path;
    if (path) return ({ files }) => files.has(path);
    // Vite serves a linked package's JavaScript as it does the project's source.
    const { name } = packageAround(folderOf(file));
    return ({ files, specifiers }) =>
      files.has(file) || [...specifiers].some((specifier) => `${specifier}/`.startsWith(`${name}/`));
  }
}

const rootFilesOf = ({ located: { state, path } }: Caller): string[] =>
  rootFilesFor(state.pipeline.index.accounts, path).map((root) => realPath(fileOnDisk(root)));
