// Finds the wiring faults that are certain. Each container is rehearsed twice: with only the
// configuration that surely applies, and with all that might. A fault counts if both show it.
import { WireError } from '../../runtime/error.js';
import { isTypeKey } from '../../runtime/format.js';
import type { FileLink } from '../link/link.js';
import { append } from '../link/type-index.js';
import type { TypeIndex } from '../link/type-index.js';
import type { Action, Diagnostic, FileModel, Site } from '../model.js';
import { configurationFaults, diagnosticFor, requestFaults } from './faults.js';
import { Cast, Rehearsal, tokenOf } from './rehearsal.js';

const READS: Action['verb'][] = ['ask', 'make', 'probe', 'has', 'mention'];
const configures = ({ verb }: Action): boolean => !READS.includes(verb);

const isExact = (action: Action): boolean =>
  action.verb !== 'unknown' &&
  (!('token' in action) || tokenOf(action.token) !== undefined) &&
  (action.verb !== 'alias' || tokenOf(action.target) !== undefined);

/** The tokens that uncertain configuration may provide; `undefined` if it could change anything. */
function mayProvide(actions: Action[]): string[] | undefined {
  const tokens: string[] = [];
  for (const action of actions) {
    if (!('token' in action) || action.verb === 'forget' || action.token.patterns[0]) return undefined;
    tokens.push(...action.token.names, ...action.token.keys);
  }
  return tokens;
}

const headline = ({ message }: Diagnostic): string => message.slice(0, message.indexOf('\n'));
const identify = (diagnostic: Diagnostic): string =>
  `${diagnostic.span!.file}:${diagnostic.span!.start} ${headline(diagnostic)}`;

class WiringCheck {
  private readonly sites: Site[];
  private readonly creators = new Map<string, Site>();
  private readonly byFamily = new Map<string | undefined, Site[]>();
  private readonly cast: Cast;

  constructor(
    private readonly index: TypeIndex,
    private readonly linkOf: (file: FileModel) => FileLink,
  ) {
    this.cast = new Cast(index);
    this.sites = [...index.model.files.values()].flatMap(({ sites }) => sites);
    for (const site of this.sites)
      if (site.creates && site.container) this.creators.set(site.container, site);
    for (const site of this.sites)
      append(this.byFamily, this.lineageOf(site.container)?.[0]!.container, site);
  }

  run(): Diagnostic[] {
    return [...[...this.creators.keys()].flatMap((id) => this.checkContainer(id)), ...this.checkUntraced()];
  }

  private fileOf(site: Site): FileModel {
    return this.index.model.files.get(site.span.file)!;
  }

  /** The calls that made a container and its ancestors, the root first; `undefined` if one is unknown. */
  private lineageOf(id: string | undefined): Site[] | undefined {
    const creator = id === undefined ? undefined : this.creators.get(id);
    if (!creator || creator.creates!.isRoot) return creator && [creator];
    const above = creator.creates!.parent === id ? undefined : this.lineageOf(creator.creates!.parent);
    return above && [...above, creator];
  }

  /** One test's configuration bears on no other file, unless it is a shared helper's. */
  private bearsOn(site: Site, file: FileModel): boolean {
    const home = this.fileOf(site);
    return !home.isTest || home === file || (file.isTest && [...file.imports.values()].includes(home.path));
  }

  private rehearsalFor(sites: Site[]): Rehearsal {
    const files = new Set(sites.map((site) => this.fileOf(site)).filter(({ linkAnchor }) => linkAnchor));
    return new Rehearsal(
      new Map(
        [...files].map((file) => [
          file.path,
          this.cast.linkFor(this.linkOf(file).entries, this.linkOf(file).asked),
        ]),
      ),
    );
  }

  private announceLocals(rehearsal: Rehearsal, site: Site): void {
    const entries = this.linkOf(this.fileOf(site)).local.get(site);
    if (entries) rehearsal.announce(`${site.span.file} local`, this.cast.linkFor(entries));
  }

  /** A request after `has` of the same token may never be made. */
  private isGuarded(site: Site, action: Action): boolean {
    const token = 'token' in action && tokenOf(action.token);
    return this.fileOf(site).sites.some(({ actions }) =>
      actions.some(
        (other) =>
          other.verb === 'has' && [...other.token.names, ...other.token.keys].includes(token as string),
      ),
    );
  }

  private checkContainer(id: string): Diagnostic[] {
    const lineage = this.lineageOf(id);
    if (!lineage) return [];
    const creator = lineage.at(-1)!;
    const related = [
      ...this.byFamily.get(lineage[0]!.container)!,
      ...(this.byFamily.get(undefined) ?? []),
    ].filter((site) => this.bearsOn(site, this.fileOf(creator)));
    const isInLine = (site: Site): boolean =>
      lineage.some(
        (made) =>
          site === made ||
          (site.container === made.container &&
            site.body === made.body &&
            site.unconditional &&
            made.unconditional),
      );
    const isCertain = (site: Site, action: Action): boolean => isInLine(site) && isExact(action);
    const maybes = mayProvide(
      related.flatMap((site) =>
        site.actions.filter((action) => configures(action) && !isCertain(site, action)),
      ),
    );
    if (!maybes) return [];

    const rehearse = (assumed: string[]): Diagnostic[] => {
      const rehearsal = this.rehearsalFor(related);
      const { oracle } = this.index.model;
      const found: Diagnostic[] = [];
      const applied: Action[] = [];
      let isAssumed = false;
      const assume = (): void => {
        if (!isAssumed && assumed[0]) rehearsal.assumeDefined(assumed);
        isAssumed = true;
      };
      const ask = (site: Site, action: Action): void => {
        if ((action.verb !== 'ask' && action.verb !== 'make') || this.isGuarded(site, action)) return;
        // A library's users may configure its container before they call its functions.
        if (this.index.model.isLibrary && site.body !== lineage[0]!.body) return;
        assume();
        found.push(
          ...requestFaults(rehearsal, oracle, action).map((fault): Diagnostic =>
            site.guarded ? { ...fault, severity: 'warning' } : fault,
          ),
        );
      };

      for (const made of lineage) {
        if (made !== lineage[0]) rehearsal.container = rehearsal.container.createScope();
        for (const site of related.filter(
          (other) => other.container === made.container && (isInLine(other) || other.body === made.body),
        )) {
          this.announceLocals(rehearsal, site);
          for (const action of site.actions) {
            if (!configures(action)) {
              if (made === creator) ask(site, action);
            } else if (isCertain(site, action)) {
              isAssumed = false;
              const replaces = (other: Action): boolean =>
                action.verb === 'clear' &&
                other.verb === (action.setting === 'aliases' ? 'alias' : 'createArgs');
              applied.splice(
                0,
                Infinity,
                ...applied.filter((other) => !replaces(other)),
                ...(made === creator ? [action] : []),
              );
              try {
                rehearsal.perform(action);
              } catch (error) {
                if (!(error instanceof WireError)) throw error;
                // Whether something is built or locked by then is not rehearsed.
                if (
                  made === creator &&
                  'token' in action &&
                  /AMBIGUOUS|NOT_FOUND/.test(error.code) &&
                  !site.guarded
                )
                  found.push(diagnosticFor(error, action.token.span));
              }
            }
          }
        }
      }
      assume();
      const configuration = applied.flatMap((action) => configurationFaults(rehearsal, oracle, action));
      for (const site of related.filter((other) => other.container === id && other.body !== creator.body)) {
        this.announceLocals(rehearsal, site);
        for (const action of site.actions) ask(site, action);
      }
      return [...configuration, ...found];
    };

    let faults = rehearse([]);
    if (faults[0] && maybes[0]) {
      const lasting = new Set(rehearse(maybes).map(identify));
      faults = faults.filter((fault) => lasting.has(identify(fault)));
    }
    // One fault is reported once, however many requests run into it.
    const seen = new Set<string>();
    return faults.filter((fault) => {
      const identity =
        headline(fault).startsWith('Cannot get') && !fault.message.includes(' → ')
          ? identify(fault)
          : headline(fault) + (fault.message.includes('argument of type') ? fault.span!.start : '');
      return !seen.has(identity) && seen.add(identity);
    });
  }

  /** On a container that cannot be traced, only a name that nothing in the project could provide is certain to fail. */
  private checkUntraced(): Diagnostic[] {
    if (
      this.index.model.isLibrary ||
      !this.sites.some((site) => site.creates?.isRoot && !this.fileOf(site).isTest)
    )
      return [];
    const asks = (this.byFamily.get(undefined) ?? []).filter(({ actions }) =>
      actions.some(({ verb }) => verb === 'ask' || verb === 'make'),
    );
    return [...new Set(asks.map((site) => this.fileOf(site)))].flatMap((file) => {
      const actions = this.sites.filter((site) => this.bearsOn(site, file)).flatMap((site) => site.actions);
      const maybes = mayProvide(
        actions.filter(
          (action) =>
            action.verb === 'unknown' ||
            action.verb === 'define' ||
            action.verb === 'alias' ||
            (action.verb === 'register' && action.lifetime === 'scoped'),
        ),
      );
      if (!maybes) return [];
      const rehearsal = this.rehearsalFor(file.sites);
      rehearsal.assumeDefined(maybes);
      const { local } = this.linkOf(file);
      return asks
        .filter((site) => this.fileOf(site) === file && !local.has(site))
        .flatMap((site) =>
          site.actions.flatMap((action) => {
            const token = action.verb === 'ask' || action.verb === 'make' ? tokenOf(action.token) : undefined;
            if (
              token === undefined ||
              isTypeKey(token) ||
              this.isGuarded(site, action) ||
              !rehearsal.isUnknownName(token)
            )
              return [];
            return requestFaults(rehearsal, this.index.model.oracle, action).map((fault): Diagnostic =>
              site.guarded ? { ...fault, severity: 'warning' } : fault,
            );
          }),
        );
    });
  }
}

export const checkWiring = (index: TypeIndex, linkOf: (file: FileModel) => FileLink): Diagnostic[] =>
  new WiringCheck(index, linkOf).run();
