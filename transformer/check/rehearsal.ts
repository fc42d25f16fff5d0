// Real containers with stand-in classes, so that the build's answers come from the runtime's rules.
import { createCatalog } from '../../runtime/catalog.js';
import type { Key } from '../../runtime/catalog.js';
import { Container } from '../../runtime/container.js';
import { define, keyFor } from '../../runtime/definitions.js';
import { FORMAT_VERSION } from '../../runtime/format.js';
import type { Link, Links, TypeKey } from '../../runtime/format.js';
import { fresh, ref } from '../../runtime/markers.js';
import { MARKER, planMarkers } from '../../runtime/plan/arguments.js';
import type { PlanMarker } from '../../runtime/plan/arguments.js';
import { createPlan } from '../../runtime/plan/plan.js';
import type { Plan, View } from '../../runtime/plan/plan.js';
import { finalKey, keysIn, viewOf } from '../../runtime/plan/view.js';
import { scopeOf } from '../../runtime/scope.js';
import type { Scope } from '../../runtime/scope.js';
import { configure } from '../../runtime/settings.js';
import type { Arguments, TagHandler } from '../../runtime/types.js';
import { tokenOf } from '../model.js';
import type { FileModel, Oracle, Site, Value } from '../model.js';
import type { Cast } from './cast.js';
import type { Lineage } from './containers.js';
import type { Step } from './steps.js';

const nothing = (): [] => [];

/** Which tags a handlers object covers cannot be known, so all count as handled. */
const EVERY_TAG = new Proxy({} as Record<string, TagHandler>, {
  get: () => nothing,
  getOwnPropertyDescriptor: () => ({ value: nothing, configurable: true }),
});

/** A value with every property, so that any dotted name reads into it. */
const SOMETHING: object = new Proxy(
  {},
  { get: () => SOMETHING, getOwnPropertyDescriptor: () => ({ value: SOMETHING, configurable: true }) },
);

export class Rehearsal {
  /** The argument that each stand-in plan was made from. */
  readonly values = new WeakMap<Plan, Value>();
  /** Keys that have a provider of some kind: `load`, for one, defines values and services alike. */
  readonly unseen = new Set<Key | undefined>();
  readonly oracle: Oracle;
  private readonly links: Links = { files: new Map(), revision: 0 };
  private readonly containers = new Map<string | undefined, Container>();
  private container = new Container();

  /** The last container of the lineage is the one that is asked. */
  constructor(
    private readonly cast: Cast,
    files: Iterable<FileModel>,
    lineage: Lineage = [],
  ) {
    this.oracle = cast.index.model.oracle;
    for (const file of files) this.links.files.set(file.path, cast.fileLink(file));
    this.scope.family.catalog = createCatalog(this.links);
    for (const { container: id, creates } of lineage) {
      if (!creates!.isRoot) this.container = this.container.createScope();
      this.containers.set(id, this.container);
    }
  }

  get scope(): Scope {
    return scopeOf(this.container);
  }

  get view(): View {
    return viewOf(this.scope);
  }

  /** Announces the classes that only this site can see. */
  enter(site: Site): void {
    const link = this.cast.localLink(site);
    if (link) this.announce(`${site.span.file} local`, link);
  }

  /** Tells a plain alias from a misspelt one. */
  noteAsked(names: string[]): void {
    this.announce('asked', [FORMAT_VERSION, [], names]);
  }

  private announce(id: string, link: Link): void {
    this.links.files.set(id, link);
    this.links.revision++;
  }

  /** Throws the `WireError` that the real call would. */
  perform({ site, action }: Step): void {
    const container = this.containers.get(site.container)!;
    const scope = scopeOf(container);
    const token = 'token' in action ? tokenOf(action.token)! : '';
    switch (action.verb) {
      case 'define':
        if (action.lifetime) container[action.lifetime](token, nothing);
        else this.defineSomehow(scope, keyFor(scope, token));
        break;
      case 'register':
        container[action.lifetime ?? 'autoRegister'](token);
        break;
      case 'alias':
        container.alias(token, tokenOf(action.target)!);
        break;
      case 'createArgs':
        ((scope.settings ??= {}).createArgs ??= []).push([token, this.argumentsFor(action.args)]);
        scope.view = undefined;
        break;
      case 'namespaces':
        container.setNamespaces(action.namespaces);
        break;
      case 'tags':
        configure(scope, { tags: action.enabled && EVERY_TAG });
        break;
      case 'autoSetters':
        configure(scope, { autoSetters: action.enabled });
        break;
    }
  }

  /** Makes these tokens, and what they lead to, need nothing: the kindest that configuration can be. */
  assumeDefined(tokens: string[]): void {
    const { view } = this;
    const keys = tokens
      .flatMap((token) => keysIn(view, token))
      .flatMap((key): Key[] => [key, finalKey(view, key)]);
    for (let scope: Scope | undefined = this.scope; scope; scope = scope.parent) {
      for (const key of keys) this.defineSomehow(scope, key);
    }
  }

  private defineSomehow(scope: Scope, key: Key): void {
    define(scope, key, { value: [SOMETHING] });
    this.unseen.add(key);
  }

  isForeignClass(token: string): boolean {
    const { view } = this;
    return keysIn(view, token).some((key) => view.catalog.types.get(key)?.foreign);
  }

  /** A `@factory`, a decorator or a tag's handler may return some other object. */
  yieldsOwnInstances(key: TypeKey): boolean {
    const { list, source } = this.cast.index.types.get(key) ?? {};
    return !list?.factory && !list?.tags && !source?.decorated;
  }

  /** It matches no type and no definition. */
  isUnknownName(name: string): boolean {
    return keysIn(this.view, name)[0] === name && !this.container.has(name);
  }

  /** What cannot be seen becomes a callback, which may supply any parameter. */
  argumentsFor(args: Value): Arguments {
    if (args.kind === 'array') return args.items.map((item) => this.standInFor(item));
    if (args.kind !== 'object') return nothing;
    return Object.fromEntries(args.entries.map(([name, , value]) => [name, this.standInFor(value)]));
  }

  /** A marker whose plan can be traced back to the argument. */
  private standInFor(value: Value): unknown {
    const contents = this.contentsOf(value);
    const plan: PlanMarker = (view) => {
      const need = planMarkers(view, contents);
      const standIn = createPlan(view, undefined, need ? [need] : []);
      this.values.set(standIn, value);
      return standIn;
    };
    return { [MARKER]: plan };
  }

  private contentsOf(value: Value): unknown {
    if (value.kind === 'array' || value.kind === 'object') return this.argumentsFor(value);
    if (value.kind === 'other') return undefined;
    const token = tokenOf(value.token);
    if (token === undefined || value.args?.kind === 'other') return undefined;
    return value.kind === 'ref' ? ref(token) : fresh(token, value.args && this.argumentsFor(value.args));
  }
}
