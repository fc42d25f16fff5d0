// Some import cycles load only if they are entered at the right module, usually a barrel. A link
// takes a class from there, as the program's own code does.
import type { Address, Diagnostic } from '../model/model.js';
import type { LinkContext, LinkedType } from './file-link.js';
import { addressOf } from './lookup/access.js';
import type { Access } from './lookup/access.js';
import { simulate } from './lookup/load-simulation.js';
import type { EarlyUse, ImportsOf } from './lookup/load-simulation.js';
import { reachedFrom, shortPathOf } from './side-effects.js';
import type { SideEffects } from './side-effects.js';

const withAddress = (access: Access, address: Address): Access =>
  access.by === 'neighbour'
    ? { ...access, referrer: withAddress(access.referrer, address) }
    : { by: 'import', address };

/** Follows one link's imports in their order. */
class CycleEntryPoints {
  readonly diagnostics: Diagnostic[] = [];
  private loaded?: Set<string>;
  /** The modules through which the link has entered a cycle. */
  private readonly barrels: string[] = [];

  constructor(
    private readonly context: LinkContext,
    private readonly sideEffects: SideEffects,
  ) {}

  /** The address to import next, in place of the class's own. */
  choose(address: Address): Address {
    const { index, file } = this.context;
    const home = address.file;
    if (!home || !index.imports.mayBeInCycle(home)) return address;
    this.loaded ??= reachedFrom([file.path], this.written);
    // A bundler may load the modules of a cycle in another order once one of them is imported directly.
    if (this.loaded.has(home)) return this.through(this.barrels, address) ?? address;

    const [broken] = this.earlyUsesFrom(home);
    const chosen = broken && this.through(reachedFrom([home], index.imports.importersOf), address);
    if (chosen) this.barrels.push(chosen.file!);
    else if (broken) this.warn(home, broken);
    for (const path of reachedFrom([chosen?.file ?? home], this.unloaded)) this.loaded.add(path);
    return chosen ?? address;
  }

  private readonly written: ImportsOf = (path) => this.context.index.model.queries.moduleLoad(path).imports;
  private readonly unloaded: ImportsOf = (path) =>
    this.written(path).filter((other) => !this.loaded!.has(other));

  private earlyUsesFrom(start: string): EarlyUse[] {
    const { queries } = this.context.index.model;
    return simulate(start, this.unloaded, (path) =>
      queries.moduleLoad(path).uses.filter(({ file }) => !this.loaded!.has(file)),
    );
  }

  /** The class as exported by the first of these modules that is safe to import. */
  private through(candidates: Iterable<string>, address: Address): Address | undefined {
    const { index, file } = this.context;
    for (const path of candidates) {
      const barrel = index.model.files.get(path)!;
      if (path === address.file || barrel === file || (barrel.isTest && !file.isTest)) continue;
      const found = index.model.queries.reexport(path, address);
      if (!found) continue;
      if (this.barrels.includes(path)) return found;
      if (!this.sideEffects.isOtherEntryPoint(barrel) && !this.earlyUsesFrom(path)[0]) return found;
    }
    return undefined;
  }

  private warn(home: string, { chain, name, file: owner }: EarlyUse): void {
    const { index, file } = this.context;
    const { files } = index.model;
    // Whatever imports the linking file may have loaded the cycle already.
    if (index.imports.importersOf(file.path)[0] || !files.has(owner)) return;
    const nameOf = (path: string): string => shortPathOf(files.get(path)!);
    this.diagnostics.push({
      severity: 'warning',
      code: 'CYCLE',
      message:
        `Linking enters an import cycle at ${nameOf(home)}: ${nameOf(chain.at(-1)!)} uses ${name} from ${nameOf(owner)} before that has loaded.\n` +
        `Import the module that loads this cycle in the right order at the top of ${shortPathOf(file)}.`,
      span: file.sites.find(({ actions }) => actions.some((action) => 'token' in action))?.span,
    });
  }
}

export function enterCyclesSafely(
  context: LinkContext,
  given: LinkedType[],
  sideEffects: SideEffects,
): { linkedTypes: LinkedType[]; diagnostics: Diagnostic[] } {
  const entryPoints = new CycleEntryPoints(context, sideEffects);
  const linkedTypes = given.map((linkedType) => {
    const address = linkedType.access && addressOf(linkedType.access);
    const chosen = address && entryPoints.choose(address);
    return chosen === address
      ? linkedType
      : { ...linkedType, access: withAddress(linkedType.access!, chosen!) };
  });
  return { linkedTypes, diagnostics: entryPoints.diagnostics };
}
