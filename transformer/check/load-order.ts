// Finds import cycles that linking closes and that would break while the program loads.
import type { FileLink } from '../link/file-link.js';
import { linkedFiles } from '../link/lookup/access.js';
import { simulate } from '../link/lookup/load-simulation.js';
import type { EarlyUse, ImportsOf } from '../link/lookup/load-simulation.js';
import { reachedFrom, shortPathOf } from '../link/side-effects.js';
import { append } from '../model/append.js';
import type { CallSite, Diagnostic, FileModel, Model, ModuleLoad } from '../model/model.js';

type LinkOf = (file: FileModel, sites?: CallSite[]) => FileLink;

const identify = ({ chain, name, file }: EarlyUse): string => `${chain.at(-1)} ${name} ${file}`;

/** The classes that a file's containers build while it loads. */
export function askedOnLoad(model: Model, linkOf: LinkOf, path: string): ModuleLoad['uses'] {
  const file = model.files.get(path);
  const asks = file?.sites.filter(
    ({ eager, actions }) =>
      eager &&
      actions.some((action) => action.verb === 'ask' && !action.deferred && !action.token.patterns[0]),
  );
  if (!file || !asks?.[0]) return [];
  return linkedFiles(linkOf(file, asks).linkedTypes, file).map((other) => ({
    name: 'a class',
    file: other,
  }));
}

class LoadOrder {
  /** By file, the imports that linking adds. */
  private readonly added: Map<string, string[]>;

  constructor(
    private readonly model: Model,
    private readonly linkOf: LinkOf,
    private readonly importers: Map<string, string[]>,
    linking: FileModel[],
  ) {
    this.added = new Map(linking.map((file) => [file.path, linkedFiles(linkOf(file).linkedTypes, file)]));
  }

  private readonly written: ImportsOf = (path) => this.model.queries.moduleLoad(path).imports;
  private readonly imports: ImportsOf = (path) => [...this.written(path), ...(this.added.get(path) ?? [])];

  check(): Diagnostic[] {
    const writtenUses = (path: string): ModuleLoad['uses'] => this.model.queries.moduleLoad(path).uses;
    const diagnostics = new Map<string, Diagnostic>();
    for (const entry of this.entryPoints()) {
      const earlyUses = simulate(entry, this.imports, (path) => [
        ...writtenUses(path),
        ...askedOnLoad(this.model, this.linkOf, path),
      ]);
      const already = new Set(earlyUses[0] ? simulate(entry, this.written, writtenUses).map(identify) : []);
      for (const found of earlyUses) {
        const diagnostic = already.has(identify(found)) ? undefined : this.report(found);
        if (diagnostic) diagnostics.set(identify(found), diagnostic);
      }
    }
    return [...diagnostics.values()];
  }

  /** The files that lead to a link and that nothing loads, other than what they load themselves. */
  private entryPoints(): string[] {
    const linked = new Set([...this.added.values()].flat());
    const involved = reachedFrom(this.added.keys(), (path) => this.importers.get(path) ?? []);
    return [...involved].filter((path) => {
      if (linked.has(path)) return false;
      const loaders = (this.importers.get(path) ?? []).filter((other) => this.written(other).includes(path));
      if (!loaders[0] || !this.added.has(path)) return !loaders[0];
      const below = reachedFrom([path], this.imports);
      return loaders.every((loader) => below.has(loader));
    });
  }

  private report({ chain, name, file }: EarlyUse): Diagnostic | undefined {
    const { files } = this.model;
    const loop = [...chain, chain[0]!];
    const linksTo = (path: string, next: string): boolean =>
      !!this.added.get(path)?.includes(next) && !this.written(path).includes(next);
    const culprit =
      chain.find((path, step) => linksTo(path, loop[step + 1]!)) ??
      chain.find((path) => this.added.has(path));
    if (!culprit || !files.has(file)) return undefined;
    const nameOf = (path: string): string => shortPathOf(files.get(path)!);
    return {
      severity: 'error',
      code: 'CYCLE',
      message:
        `Linking closes an import cycle: ${nameOf(chain.at(-1)!)} uses ${name} from ${nameOf(file)} before that has loaded.\n` +
        `  ${loop.map(nameOf).join(' → ')}\n` +
        `Move the container calls of ${nameOf(culprit)} to a module that these do not import, such as the entry point.`,
      span: files.get(culprit)!.sites.find(({ actions }) => actions.some((action) => 'token' in action))
        ?.span,
    };
  }
}

export function checkLoadOrder(model: Model, linkOf: LinkOf): Diagnostic[] {
  const files = [...model.files.values()].filter(({ isTest }) => !isTest);
  const importers = new Map<string, string[]>();
  for (const { path, imports } of files)
    for (const imported of imports.values()) append(importers, imported, path);
  // A file that nothing imports is in no cycle, and most linking files are such.
  const linking = files.filter(({ linkAnchor }) => linkAnchor);
  if (!linking.some(({ path }) => importers.has(path))) return [];
  return new LoadOrder(model, linkOf, importers, linking).check();
}
