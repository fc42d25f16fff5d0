// Works out what one file must link: every type that its names may mean, and all that those need.
import {
  ARRAY_KEY,
  LAZY_KEY,
  fileOf,
  fullNameOf,
  isLocal,
  isRunaway,
  isTypeKey,
  splitKey,
  substitute,
} from '../../runtime/format.js';
import type { Parameter, TokenList, TypeFacts, TypeKey } from '../../runtime/format.js';
import type { Action, Diagnostic, FileModel, Naming, Site, Span, TypeModel } from '../model.js';
import { accessTo, isVisibleAt } from './access.js';
import type { Access } from './access.js';
import { isOnOffer, matcherFor, meaningsOf, nearMissesOf } from './meanings.js';
import type { Implementation, TypeIndex } from './type-index.js';

export interface LinkEntry {
  key: TypeKey;
  /** Present if the class is loaded; otherwise only the name is announced. */
  access?: Access;
  facts: TypeFacts;
}

export interface FileLink {
  entries: LinkEntry[];
  /** See `Link` in the format. */
  asked: string[];
  /** Types declared in functions, announced right before the sites that can see them. */
  local: Map<Site, LinkEntry[]>;
  diagnostics: Diagnostic[];
}

export interface LinkSettings {
  /** The files chosen by the `autoload` option, if it is set. */
  autoload?: (file: string) => boolean;
  /** The option lists files to include, and not only some to leave out, so none is second-guessed. */
  isExplicit: boolean;
  /** Some container may call setters, or ignore tags, so those needs are linked too. */
  autoSetters: boolean;
  tagsOff: boolean;
  /** A test runner may replace any class with a mock that has no token list. */
  mocks: boolean;
}

interface Need {
  key: TypeKey;
  /** The user named it, which lets a foreign class be built. */
  named?: boolean;
  /** Nobody asked for it by name, so a module that runs something is not worth starting. */
  guess?: Span;
}

const isEntryPoint = (file: FileModel): boolean =>
  file.text.startsWith('#!') ||
  file.sites.some(({ eager, actions }) => eager && actions.some(({ verb }) => verb === 'ask'));

class Linker {
  largeKeys = 0;
  private readonly entries = new Map<TypeKey, LinkEntry>();
  private readonly queue: Need[] = [];
  private readonly done = new Set<string>();
  private readonly asked = new Set<string>();
  private readonly leftOut = new Map<string, Diagnostic>();
  private readonly localImplementations: [TypeKey, Implementation][] = [];
  private readonly harmless = new Set<string>();
  private loadedAnyway?: Set<string>;

  constructor(
    private readonly index: TypeIndex,
    private readonly file: FileModel,
    private readonly settings: LinkSettings,
  ) {}

  link(sites: Site[]): FileLink {
    const guesses: [Naming, boolean][] = [];
    for (const [naming, loads] of sites.flatMap(({ actions }) => actions.flatMap(namingsIn))) {
      for (const name of naming.names) this.addName(name, loads, undefined);
      // The runtime knows a foreign or decorated class only by a link that loads it.
      for (const key of naming.keys) {
        if (loads) this.queue.push({ key, named: true });
        else this.identify(key);
      }
      if (naming.patterns[0]) guesses.push([naming, loads]);
    }
    this.drain();
    for (const [naming, loads] of guesses) this.addPatterns(naming, loads);
    this.drain();
    const entries = [...this.entries.values()];
    return {
      entries: entries.filter(({ key }) => !isLocal(key)),
      asked: [...this.asked],
      local: this.localLinks(
        sites,
        entries.filter(({ key }) => isLocal(key)),
      ),
      diagnostics: [...this.leftOut.values()],
    };
  }

  private drain(): void {
    for (const need of this.queue) this.visit(need);
    this.queue.length = 0;
  }

  private mention(key: TypeKey): LinkEntry {
    let entry = this.entries.get(key);
    if (!entry) {
      const type = this.index.types.get(key);
      this.entries.set(
        key,
        (entry = { key, facts: type?.lifetime && !type.list ? { lifetime: type.lifetime } : {} }),
      );
      if (type?.origin === 'foreign' && type.list) entry.facts.foreign = true;
    }
    return entry;
  }

  private mentionAll(key: TypeKey): void {
    for (const head of key.split(/[<>,]/)) if (this.index.types.has(head)) this.mention(head);
  }

  private identify(key: TypeKey): void {
    this.mentionAll(key);
    const type = this.index.types.get(key);
    if (type?.list && (type.origin === 'foreign' || type.source?.decorated || this.settings.mocks))
      this.load(type, undefined);
  }

  private addName(name: string, loads: boolean, guess: Span | undefined): void {
    const keys = meaningsOf(this.index, name, this.file);
    for (const key of keys) {
      if (loads) this.queue.push({ key, named: true, guess });
      else this.mentionAll(key);
    }
    if (keys[0]) return;
    if (loads && /(^|[./\\])\p{Lu}[^./\\]*$/u.test(name)) this.asked.add(name);
    for (const key of nearMissesOf(this.index, name, this.file)) this.mention(key);
  }

  private addPatterns({ patterns, span }: Naming, loads: boolean): void {
    const matchers = patterns.map(matcherFor);
    const matches = (key: TypeKey): boolean => matchers.some((matcher) => matcher(key));
    if (loads) this.asked.add('*');
    for (const type of this.index.types.values()) {
      if (!matches(type.key) || !isOnOffer(this.index, type, this.file)) continue;
      const home = this.index.fileOf(type);
      const isAutoloaded =
        home === this.file ||
        (home &&
          !home.isTest &&
          type.source!.exportPath &&
          (this.settings.autoload?.(home.path) ?? home.isOwn));
      if (loads && isAutoloaded) this.queue.push({ key: type.key, guess: span });
      else if (!loads) this.mention(type.key);
    }
    // A token made elsewhere may arrive here in a variable.
    for (const { tokens, isTest } of loads ? this.index.model.files.values() : []) {
      for (const { key } of isTest ? [] : tokens)
        if (key.endsWith('>') && matches(key)) this.queue.push({ key, guess: span });
    }
  }

  private visit(need: Need): void {
    const { key, named, guess } = need;
    const [head, ...typeArguments] = splitKey(key);
    const type = this.index.types.get(head);
    const isForeignClass = type?.origin === 'foreign' && !!type.list;
    const identity = isForeignClass && named ? `${key} named` : key;
    if (this.done.has(identity)) return;
    this.done.add(identity);

    if (head === LAZY_KEY) return void this.queue.push({ key: typeArguments[0]!, guess });
    if (head === ARRAY_KEY) return this.addImplementations(typeArguments[0]!, true, guess);
    this.mentionAll(key);
    const list = type?.list;
    if (!list || list.closed === 'abstract') this.addImplementations(key, false, guess);
    if (
      !list ||
      (isForeignClass && !named) ||
      (list.closed === 'abstract' && !list.factory && !list.lifetime)
    )
      return;
    if (!this.load(type, guess) && !isLocal(key)) return;
    if (type.defaults && !typeArguments[0]) {
      this.mention(head).facts.defaults = type.defaults;
      this.queue.push({ key: type.defaults, guess });
    } else if (!typeArguments[0] || !isRunaway(key, this)) {
      for (const parameter of this.parametersOf(list)) this.addParameter(parameter, typeArguments, guess);
    }
  }

  private parametersOf(list: TokenList): Parameter[] {
    const { autoSetters, tagsOff } = this.settings;
    const isConstructed = !list.closed && (!list.factory || tagsOff);
    const members = (list.members ?? []).filter(([, kind]) =>
      kind === 'setter' ? autoSetters : kind !== 'ignored' || (autoSetters && tagsOff),
    );
    return [
      ...((isConstructed && list.params) || []),
      ...(list.factory?.[1] ?? []),
      ...members.flatMap(([, , parameters]) => parameters),
    ];
  }

  private addParameter([, type, traits]: Parameter, typeArguments: TypeKey[], guess: Span | undefined): void {
    if (traits?.inject) this.addName(traits.inject, true, guess);
    if ((traits?.inject ?? traits?.env) && !this.settings.tagsOff) return;
    for (const key of [type, traits?.or ?? '']) {
      if (isTypeKey(key)) this.queue.push({ key: substitute(key, typeArguments), guess });
    }
  }

  /** Announces them all, and loads only those that the runtime could choose. */
  private addImplementations(key: TypeKey, loadsAll: boolean, guess: Span | undefined): void {
    const all = this.index.implementationsOf(key);
    const isAvailable = ({ type }: Implementation): boolean => {
      const home = this.index.fileOf(type);
      return home
        ? isOnOffer(this.index, type, this.file) &&
            (home === this.file || !isEntryPoint(home) || this.isLoadedAnyway(home.path))
        : !!type.address;
    };
    const available = all.filter(isAvailable);
    const [first] = all.filter(({ type }) => !isLocal(type.key));
    if (!available[0] && first) this.mention(key).facts.fix = this.whyOutOfReach(first.type);
    for (const found of available.filter(({ type }) => isLocal(type.key))) {
      this.localImplementations.push([key, found]);
      this.queue.push({ key: found.key, guess });
    }
    const shared = available.filter(({ type }) => !isLocal(type.key));
    if (!shared[0]) return;
    this.mention(key).facts.implementations = Object.fromEntries(
      shared.map((found) => [found.key, found.rank]),
    );
    const highest = Math.max(...shared.map(({ rank }) => rank));
    const best = shared.filter(({ rank }) => rank === highest);
    for (const found of shared) {
      // An alias can name a generic class but not its type arguments, so those are linked here.
      const mayBeChosen =
        (best.length === 1 && best[0] === found) || found.key !== found.type.key || this.settings.tagsOff;
      if (loadsAll || mayBeChosen) this.queue.push({ key: found.key, guess });
    }
  }

  private whyOutOfReach(type: TypeModel): string {
    const name = fullNameOf(type.key);
    const home = this.index.fileOf(type);
    if (!home)
      return `Nothing that the project imports exports ${name}: export it from its package and import that, or define it with set().`;
    return accessTo(type, home, this.file)
      ? `${name} is in ${fileOf(type.key)}, an entry point that would start if it were loaded: move the class to a file of its own.`
      : `Export ${name} from ${fileOf(type.key)}, so that it can be linked.`;
  }

  /** Whether the class could be linked. */
  private load(type: TypeModel, guess: Span | undefined): boolean {
    const entry = this.mention(type.key);
    if (entry.access) return true;
    const home = this.index.fileOf(type);
    const access = accessTo(type, home, this.file);
    if (!access) {
      if (!isLocal(type.key)) entry.facts.fix = this.whyOutOfReach(type);
      return false;
    }
    const script = guess && home && home !== this.file ? this.scriptStartedBy(home.path) : undefined;
    if (script) {
      entry.facts.fix = this.leaveOut(home!, script, guess!);
      return false;
    }
    entry.access = access;
    if (type.origin === 'foreign' || type.source?.decorated || this.settings.mocks)
      entry.facts.list = type.list;
    return true;
  }

  private isLoadedAnyway(path: string): boolean {
    return (this.loadedAnyway ??= this.loadedBy(this.file.path)).has(path);
  }

  private loadedBy(start: string): Set<string> {
    const loaded = new Set([start]);
    for (const path of loaded)
      for (const imported of this.index.model.oracle.loading(path).imports) loaded.add(imported);
    return loaded;
  }

  /** A module that runs something, and that importing `path` would newly load. */
  private scriptStartedBy(path: string): string | undefined {
    const { oracle } = this.index.model;
    if (this.settings.isExplicit) return undefined;
    const reached = new Set([path]);
    for (const other of reached) {
      if (this.harmless.has(other) || this.isLoadedAnyway(other)) continue;
      if (oracle.runs(other)) return other;
      for (const imported of oracle.loading(other).imports) reached.add(imported);
    }
    for (const other of reached) this.harmless.add(other);
    return undefined;
  }

  private leaveOut(home: FileModel, script: string, span: Span): string {
    const nameOf = (path: string): string => fileOf(`#${this.index.model.files.get(path)!.origin}#`)!;
    const reason =
      script === home.path
        ? 'runs code when it loads'
        : `imports ${nameOf(script)}, which runs code when it loads`;
    const fix = `To include it, name its class in the code, or list it in the plugin's "autoload" option.`;
    const problem = `${nameOf(home.path)} ${reason}, so a name known only at run time does not link it.`;
    this.leftOut.set(home.path, {
      severity: 'warning',
      code: 'NOT_FOUND',
      message: `${problem}\n${fix}`,
      span,
    });
    return `${problem} ${fix}`;
  }

  private localLinks(sites: Site[], entries: LinkEntry[]): FileLink['local'] {
    const links: FileLink['local'] = new Map();
    for (const site of entries[0] ? sites : []) {
      const isVisible = (key: TypeKey): boolean => {
        const type = this.index.types.get(splitKey(key)[0]);
        return (
          !!type && this.index.fileOf(type) === this.file && isVisibleAt(this.file, type, site.span.start)
        );
      };
      const implemented = this.localImplementations.flatMap(([key, found]): LinkEntry[] =>
        isVisible(found.key) ? [{ key, facts: { implementations: { [found.key]: found.rank } } }] : [],
      );
      const visible = [...entries.filter(({ key }) => isVisible(key)), ...implemented];
      // An empty link withdraws the implementations that another function announced.
      if (visible[0] || this.localImplementations[0]) links.set(site, visible);
    }
    return links;
  }
}

/** Each token of an action, and whether its classes must be loaded. */
function namingsIn(action: Action): [Naming, boolean][] {
  if (action.verb === 'alias')
    return [
      [action.token, false],
      [action.target, true],
    ];
  if (!('token' in action)) return [];
  return [[action.token, action.verb !== 'define' && action.verb !== 'forget' && action.verb !== 'mention']];
}

export const linkFile = (
  index: TypeIndex,
  file: FileModel,
  settings: LinkSettings,
  sites = file.sites,
): FileLink => new Linker(index, file, settings).link(sites);
