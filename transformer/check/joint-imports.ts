// A generated file imports every linked class at once. Finds where that loads a module too early.
import type { JointContext, JointLink } from '../link/joint-link.js';
import type { LazyLinks } from '../link/lazy.js';
import { linkedFiles } from '../link/lookup/access.js';
import { simulate } from '../link/lookup/load-simulation.js';
import type { EarlyUse, ImportsOf } from '../link/lookup/load-simulation.js';
import { SideEffects, reachedFrom, shortPathOf } from '../link/side-effects.js';
import type { Diagnostic, FileModel, ModuleLoad, Span } from '../model/model.js';
import { askedOnLoad } from './load-order.js';

const identify = ({ chain, name, file }: EarlyUse): string => `${chain.at(-1)} ${name} ${file}`;

class JointImports {
  private readonly linked: string[];
  /** The files that load the generated one, and that no other loads. */
  private readonly entryPoints: string[];

  constructor(
    private readonly context: JointContext,
    private readonly link: JointLink,
  ) {
    const { file, index, entries } = context;
    this.linked = linkedFiles(link.linkedTypes, file);
    const loadersOf = (path: string): string[] =>
      index.imports.importersOf(path).filter((other) => this.written(other).includes(path));
    const sideEffects = new SideEffects(context);
    const isMerelyLinked = (path: string): boolean =>
      this.linked.includes(path) && !sideEffects.isOtherEntryPoint(this.fileAt(path));
    const tops = [...reachedFrom(loadersOf(file.path), loadersOf)].filter((path) => !loadersOf(path)[0]);
    this.entryPoints = entries[0] ? entries : tops.filter((path) => !isMerelyLinked(path));
  }

  private readonly written: ImportsOf = (path) => this.context.index.model.queries.moduleLoad(path).imports;
  private readonly imports: ImportsOf = (path) =>
    path === this.context.file.path ? this.linked : this.written(path);

  private fileAt(path: string): FileModel {
    return this.context.index.model.files.get(path)!;
  }

  private readonly nameOf = (path: string): string => shortPathOf(this.fileAt(path));

  /** The first call that makes the generated file import one of these modules. */
  private causeOf(paths: string[]): Span | undefined {
    const { linkOf, file: generated } = this.context;
    const leadsThere = (file: FileModel, sites?: FileModel['sites']): boolean =>
      linkOf(file, sites).linkedTypes.some(({ key, access }) => {
        const home = access && this.context.index.types.get(key)!.source?.span.file;
        return !!home && home !== generated.path && paths.includes(home);
      });
    const file = this.link.served.find((other) => other.linkAnchor && leadsThere(other));
    return file?.sites.find((site) => leadsThere(file, [site]))?.span;
  }

  /** One for each entry point at most, since the rest follow from the first. */
  brokenCycles(): Diagnostic[] {
    const { index, file, linkOf } = this.context;
    const writtenUses = (path: string): ModuleLoad['uses'] => index.model.queries.moduleLoad(path).uses;
    const uses = (path: string): ModuleLoad['uses'] => [
      ...writtenUses(path),
      ...askedOnLoad(index.model, linkOf, path),
    ];
    return this.entryPoints.flatMap((entry): Diagnostic[] => {
      const earlyUses = simulate(entry, this.imports, uses);
      const already = new Set(earlyUses[0] ? simulate(entry, this.written, writtenUses).map(identify) : []);
      const found = earlyUses.find((use) => use.chain.includes(file.path) && !already.has(identify(use)));
      if (!found) return [];
      const loop = [...found.chain, found.chain[0]!];
      const linked = loop[loop.indexOf(file.path) + 1]!;
      const message =
        `${this.nameOf(file.path)} closes an import cycle: ${this.nameOf(found.chain.at(-1)!)} uses ${found.name} from ${this.nameOf(found.file)} before that has loaded.\n` +
        `  ${loop.map(this.nameOf).join(' → ')}\n` +
        `Move the classes of ${this.nameOf(linked)} to a module that does not load the container. A class can take it as a parameter.`;
      const span = this.causeOf([linked]);
      return [{ severity: this.fileAt(entry).isTest ? 'warning' : 'error', code: 'CYCLE', message, span }];
    });
  }

  /** A class in one program's entry point would start that program in every other. */
  startedPrograms(): Diagnostic[] {
    const sideEffects = new SideEffects(this.context);
    return this.linked.flatMap((path): Diagnostic[] => {
      if (!sideEffects.isOtherEntryPoint(this.fileAt(path))) return [];
      const other = this.entryPoints.find((entry) => !reachedFrom([entry], this.written).has(path));
      if (!other) return [];
      const message =
        `${this.nameOf(this.context.file.path)} imports ${this.nameOf(path)}, so ${this.nameOf(other)} would start it too.\n` +
        `Move the classes of ${this.nameOf(path)} to a file of their own.`;
      return [{ severity: 'error', code: 'INVALID_CONFIG', message, span: this.causeOf([path]) }];
    });
  }

  /** The plugin would leave these to the module that an `import()` loads. */
  lazyModules(lazyLinks: LazyLinks): Diagnostic[] {
    const { linkOf, file: generated } = this.context;
    const lazy = new Set(this.link.served.flatMap(({ lazyImports = [] }) => lazyImports));
    const early = this.link.served.flatMap((file) => {
      if (!file.linkAnchor || !lazy.size) return [];
      const kept = linkedFiles(lazyLinks.withoutLate(file, linkOf(file)).linkedTypes, file);
      return linkedFiles(linkOf(file).linkedTypes, file).filter((path) => !kept.includes(path));
    });
    return [...new Set(early.filter((path) => lazy.has(path)))].map((path) => ({
      severity: 'warning',
      code: 'NOT_TRANSFORMED',
      message:
        `${this.nameOf(path)} loads with ${this.nameOf(generated.path)}, before its import().\n` +
        'Only the plugin links a class lazily. To keep this one lazy, construct it in a factory.',
      span: this.causeOf([path]),
    }));
  }
}

export function checkJointImports(
  context: JointContext,
  link: JointLink,
  lazyLinks: LazyLinks,
): Diagnostic[] {
  const imports = new JointImports(context, link);
  const started = imports.startedPrograms();
  return [...(started[0] ? started : imports.brokenCycles()), ...imports.lazyModules(lazyLinks)];
}
