// A dry run: real containers that plan with stub classes and build nothing. So the build's diagnostics
// come from the runtime's own rules.
import { Container } from '../../../runtime/container/container.js';
import { define, keyFor } from '../../../runtime/container/definitions.js';
import { fresh, ref } from '../../../runtime/container/markers.js';
import { configure } from '../../../runtime/container/settings.js';
import type { Arguments, Factory, TagHandler } from '../../../runtime/container/types.js';
import { wire } from '../../../runtime/container/wire.js';
import { FORMAT_VERSION } from '../../../runtime/core/format.js';
import type { Link, LinkTable, Registry } from '../../../runtime/core/format.js';
import type { TypeKey } from '../../../runtime/core/keys.js';
import { keysOf } from '../../../runtime/core/names.js';
import { callFrom } from '../../../runtime/core/registry.js';
import type { Key } from '../../../runtime/core/tables.js';
import { adopt, createWiring, typeOf } from '../../../runtime/core/wiring.js';
import { finalKey } from '../../../runtime/plan/config.js';
import { createMarker, planMarkers } from '../../../runtime/plan/markers.js';
import type { PlanMarker } from '../../../runtime/plan/markers.js';
import { behindAliases, createPlan } from '../../../runtime/plan/plan.js';
import type { Plan, Planner } from '../../../runtime/plan/plan.js';
import { planGet, planMake, planProvider } from '../../../runtime/plan/requests.js';
import { plannerOf } from '../../../runtime/run/requests.js';
import { scopeOf } from '../../../runtime/run/scope.js';
import type { Scope } from '../../../runtime/run/scope.js';
import type { Lineage } from '../../account/account.js';
import { isExact, isExtender, tokensOf } from '../../account/steps.js';
import type { Request, Step } from '../../account/steps.js';
import { tokenOf } from '../../model/model.js';
import type { Action, CallSite, CompilerQueries, FileModel, Value, Wired } from '../../model/model.js';
import type { StubClasses } from './stub-classes.js';

const nothing = (): [] => [];

/** Which tags a handlers object covers cannot be known, so all count as handled. */
const EVERY_TAG = new Proxy({} as Record<string, TagHandler>, {
  get: () => nothing,
  getOwnPropertyDescriptor: () => ({ value: nothing, configurable: true }),
});

/** A value with every property, so that any dotted name reads into it. */
const ANY_VALUE: object = new Proxy(
  {},
  { get: () => ANY_VALUE, getOwnPropertyDescriptor: () => ({ value: ANY_VALUE, configurable: true }) },
);

/** Whether doing the step in a dry run shows more than taking its token as provided would. */
export function canShow({ action }: Step): boolean {
  if (!isExact(action)) return false;
  if (action.verb === 'createArgs') return action.args.kind !== 'other';
  return action.verb === 'alias' || (action.verb === 'define' && !!action.factory);
}

export class DryRun {
  /** For each plan of an argument, that argument. */
  readonly values = new WeakMap<Plan, Value>();
  /**
   * Keys that have a provider whose kind is unknown. For example, `load` defines both values and
   * services.
   */
  readonly unseen = new Set<Key | undefined>();
  readonly queries: CompilerQueries;
  readonly isMini: boolean;
  /** The link that the current site's calls come with. */
  caller: Link | undefined;
  /** By path. */
  private readonly links = new Map<string, Link>();
  private readonly containers = new Map<string | undefined, Container>();
  private container = new Container();
  private extended: string[] = [];

  /** The last container of the lineage is the one that is asked. */
  constructor(
    private readonly stubs: StubClasses,
    files: Iterable<FileModel>,
    lineage: Lineage = [],
  ) {
    this.queries = stubs.index.model.queries;
    this.isMini = !!lineage[0]?.site.creates?.isMini;
    // A registry of its own keeps it apart from any program that runs in this process.
    const registry: Registry = { files: new Map(), links: new Map(), revision: 1 };
    const wiring = (this.scope.wiring = createWiring(registry));
    for (const file of files) this.links.set(file.path, stubs.fileLink(file));
    for (const link of this.links.values()) adopt(wiring, link);
    for (const { site } of lineage) {
      if (!site.creates!.isRoot) this.container = this.container.createScope();
      this.containers.set(site.id, this.container);
    }
  }

  get scope(): Scope {
    return scopeOf(this.container);
  }

  get planner(): Planner {
    return plannerOf(this.scope);
  }

  linkOf({ path }: FileModel): Link | undefined {
    return this.links.get(path);
  }

  /** From now on, calls come from this site, which may see classes that no other can. */
  enter(site: CallSite): void {
    const link = this.stubs.localLink(site) ?? this.links.get(site.span.file);
    this.caller = this.links.has(site.span.file) ? link : undefined;
    adopt(this.scope.wiring, this.caller);
  }

  /**
   * Records the names that the project asks for, by which the runtime tells a plain alias from a misspelt
   * one.
   */
  noteAsked(asked: string[]): void {
    const table: LinkTable = { plainwire: FORMAT_VERSION, home: '', types: [], asked };
    adopt(this.scope.wiring, [FORMAT_VERSION, 'asked', JSON.stringify(table), () => Object]);
  }

  /** An extender may put an object of any type in a service's place. */
  noteExtenders(steps: Step[]): void {
    this.extended = steps.flatMap(({ action }) => (isExtender(action) ? tokensOf(action.token) : []));
  }

  /** What the token may mean at the current site. */
  keysOf(token: string): Key[] {
    return keysOf(this.planner, token, this.caller);
  }

  /** The plan of what a call at the current site asks for, or gives arguments to. */
  planOf(action: Request | (Action & { verb: 'createArgs' })): Plan {
    const { planner, caller } = this;
    const token = tokenOf(action.token)!;
    if (action.verb !== 'make') return planGet(planner, token, caller);
    return planMake(planner, token, action.args && this.argumentsFor(action.args), caller);
  }

  /** Throws the `WireError` that the real call would. */
  perform({ container: id, action }: Step): void {
    const container = this.containers.get(id)!;
    const scope = scopeOf(container);
    const { caller } = this;
    const token = 'token' in action ? tokenOf(action.token)! : '';
    switch (action.verb) {
      case 'define':
        if (action.lifetime)
          container[action.lifetime](token, callFrom(caller, this.factoryFor(action.factory)));
        else this.defineAsUnknown(scope, keyFor(scope, token, caller));
        break;
      case 'register':
        container[action.lifetime ?? 'autoRegister'](callFrom(caller, token));
        break;
      case 'alias':
        container.alias(token, callFrom(caller, tokenOf(action.target)!));
        break;
      case 'createArgs':
        ((scope.settings ??= {}).createArgs ??= new Set()).add([
          token,
          this.argumentsFor(action.args),
          caller,
        ]);
        scope.planner = undefined;
        break;
      case 'namespaces':
        container.setNamespaces(callFrom(caller, action.namespaces));
        break;
      case 'exclude':
        configure(scope, { exclude: action.patterns }, caller);
        break;
      case 'tags':
        configure(scope, { tags: action.enabled && EVERY_TAG }, caller);
        break;
      case 'autoSetters':
        configure(scope, { autoSetters: action.enabled }, caller);
        break;
    }
  }

  /** Only a wired function shows what it needs, and only if its arguments can be seen. */
  private factoryFor(wired: Wired | undefined): Factory {
    const link = wired && this.links.get(wired.span.file);
    if (!link || wired.args?.kind === 'other') return nothing;
    const args = wired.args && this.argumentsFor(wired.args);
    return Reflect.apply(wire, undefined, [
      nothing,
      callFrom(link, args),
      JSON.stringify(wired.signature),
    ]) as Factory;
  }

  /** Defines these tokens, and the keys that they lead to, as values, so that none of them can fail. */
  assumeDefined(tokens: string[]): void {
    const { planner } = this;
    // The token may be written in this file or in any other.
    const keys = tokens
      .flatMap((token) => [...this.keysOf(token), ...keysOf(planner, token)])
      .flatMap((key): Key[] => [key, finalKey(planner, key)]);
    for (let scope: Scope | undefined = this.scope; scope; scope = scope.parent) {
      for (const key of keys) this.defineAsUnknown(scope, key);
    }
  }

  private defineAsUnknown(scope: Scope, key: Key): void {
    define(scope, key, { value: [ANY_VALUE] });
    this.unseen.add(key);
  }

  isForeignClass(token: string): boolean {
    return this.keysOf(token).some((key) => typeOf(this.scope.wiring, key)?.foreign);
  }

  /** A `@factory`, a decorator, a tag's handler or an extender may return some other object. */
  yieldsOwnInstances(key: TypeKey): boolean {
    const { list, source } = this.stubs.index.types.get(key) ?? {};
    const isExtended = this.extended.some((token) =>
      this.keysOf(token).some((other) => behindAliases(planProvider(this.planner, other)).key === key),
    );
    return !list?.factory && !list?.tags && !source?.decorated && !isExtended;
  }

  /** What cannot be seen becomes a callback, which may supply any parameter. */
  argumentsFor(args: Value): Arguments {
    if (args.kind === 'array') return args.items.map((item) => this.markerFor(item));
    if (args.kind !== 'object') return nothing;
    return Object.fromEntries(args.entries.map(([name, , value]) => [name, this.markerFor(value)]));
  }

  /** A marker whose plan can be traced back to the argument. */
  private markerFor(value: Value): unknown {
    const contents = this.contentsOf(value);
    const plan: PlanMarker = (planner) => {
      const need = planMarkers(planner, contents);
      const argumentPlan = createPlan(planner, { kind: 'step', needs: need ? [need] : [] });
      this.values.set(argumentPlan, value);
      return argumentPlan;
    };
    return createMarker(plan);
  }

  private contentsOf(value: Value): unknown {
    if (value.kind === 'array' || value.kind === 'object') return this.argumentsFor(value);
    if (value.kind === 'other') return undefined;
    const token = tokenOf(value.token);
    if (token === undefined || value.args?.kind === 'other') return undefined;
    const args = value.args && this.argumentsFor(value.args);
    return value.kind === 'ref'
      ? ref(callFrom(this.caller, token))
      : fresh(token, callFrom(this.caller, args));
  }
}
