// A real container with stand-in classes, so that the build's answers come from the runtime's rules.
import { createCatalog } from '../../runtime/catalog.js';
import type { Key } from '../../runtime/catalog.js';
import { Container } from '../../runtime/container.js';
import { FORMAT_VERSION, LIST_PROPERTY } from '../../runtime/format.js';
import type { Constructor, EmittedList, Link, Links, TypeKey } from '../../runtime/format.js';
import { fresh, ref } from '../../runtime/markers.js';
import { MARKER, planMarkers } from '../../runtime/plan/arguments.js';
import type { PlanMarker } from '../../runtime/plan/arguments.js';
import { createPlan } from '../../runtime/plan/plan.js';
import type { Plan } from '../../runtime/plan/plan.js';
import { finalKey, keysIn, viewOf } from '../../runtime/plan/view.js';
import { scopeOf } from '../../runtime/scope.js';
import type { Arguments, TagHandler } from '../../runtime/types.js';
import { configure, define } from '../../runtime/definitions.js';
import { neighboursOf } from '../link/access.js';
import type { LinkEntry } from '../link/link.js';
import type { TypeIndex } from '../link/type-index.js';
import type { Action, Naming, Value } from '../model.js';

/** The one token that a naming stands for, if it is certain. */
export const tokenOf = ({ names, keys, patterns, opaque }: Naming): string | undefined =>
  names.length + keys.length === 1 && !patterns[0] && !opaque ? (names[0] ?? keys[0]) : undefined;

const nothing = (): [] => [];

/** Which tags a handlers object covers cannot be known, so all count as handled. */
const EVERY_TAG = new Proxy({} as Record<string, TagHandler>, {
  get: () => nothing,
  getOwnPropertyDescriptor: () => ({ value: nothing, configurable: true }),
});

/** Stand-in classes, made once for all the rehearsals of a build. */
export class Cast {
  private readonly classes = new Map<TypeKey, Constructor>();

  constructor(private readonly index: TypeIndex) {}

  classFor(key: TypeKey): Constructor {
    let standIn = this.classes.get(key);
    if (!standIn) {
      const type = this.index.types.get(key)!;
      const home = this.index.fileOf(type);
      const neighbours = home
        ? neighboursOf(home, type).map((other) => [other.key, () => this.classFor(other.key)])
        : [];
      // What a mixin forwards to is chosen at run time.
      const list = type.list!.forwards
        ? { ...type.list, forwards: undefined, params: [['args', 'any[]', { rest: true }]] }
        : type.list;
      const emitted: EmittedList = [JSON.stringify(list), 0, Object.fromEntries(neighbours)];
      standIn = Object.assign(function () {}, { [LIST_PROPERTY]: emitted }) as unknown as Constructor;
      this.classes.set(key, standIn);
    }
    return standIn;
  }

  linkFor(entries: LinkEntry[], asked: string[] = []): Link {
    return [
      FORMAT_VERSION,
      entries.map(({ key, access, facts }) => [
        key,
        access ? (): Constructor => this.classFor(key) : 0,
        facts,
      ]),
      asked,
    ];
  }
}

export class Rehearsal {
  container = new Container();
  /** The argument that each stand-in plan was made from. */
  readonly values = new WeakMap<Plan, Value>();
  private readonly links: Links;

  constructor(files: Map<string, Link>) {
    this.links = { files: new Map(files), revision: 0 };
    scopeOf(this.container).family.catalog = createCatalog(this.links);
  }

  announce(id: string, link: Link): void {
    this.links.files.set(id, link);
    this.links.revision++;
  }

  /** Throws the `WireError` that the real call would. */
  perform(action: Action): void {
    const { container } = this;
    const scope = scopeOf(container);
    switch (action.verb) {
      case 'define':
        if (action.lifetime) container[action.lifetime](tokenOf(action.token)!, nothing);
        else container.set(tokenOf(action.token)!, SOMETHING);
        break;
      case 'register':
        container[action.lifetime ?? 'autoRegister'](tokenOf(action.token)!);
        break;
      case 'alias':
        container.alias(tokenOf(action.token)!, tokenOf(action.target)!);
        break;
      case 'createArgs':
        ((scope.settings ??= {}).createArgs ??= []).push([
          tokenOf(action.token)!,
          this.argumentsFor(action.args),
        ]);
        scope.view = undefined;
        break;
      case 'forget':
        container.delete(tokenOf(action.token)!);
        break;
      case 'clear':
        configure(scope, { [action.setting]: {} });
        break;
      case 'namespaces':
        container.setNamespaces(action.namespaces);
        break;
      case 'tags':
        configure(scope, { tags: action.enabled && EVERY_TAG });
        break;
      case 'autoResolve':
      case 'autoSetters':
        configure(scope, { [action.verb]: action.enabled });
        break;
    }
  }

  /** Makes these tokens, and what they lead to, need nothing: the kindest that configuration can be. */
  assumeDefined(tokens: string[]): void {
    let scope = scopeOf(this.container);
    const view = viewOf(scope);
    const keys = tokens
      .flatMap((token) => keysIn(view, token))
      .flatMap((key): Key[] => [key, finalKey(view, key)]);
    for (;;) {
      for (const key of keys) define(scope, key, { value: [SOMETHING], factory: nothing });
      if (!scope.parent) break;
      scope = scope.parent;
    }
  }

  isUnknownName(name: string): boolean {
    return keysIn(viewOf(scopeOf(this.container)), name)[0] === name && !this.container.has(name);
  }

  /** What cannot be seen becomes a callback, which the runtime's rules take on trust. */
  argumentsFor(args: Value): Arguments {
    if (args.kind === 'array') return args.items.map((item) => this.standInFor(item));
    return args.kind === 'object'
      ? Object.fromEntries(args.entries.map(([name, , value]) => [name, this.standInFor(value)]))
      : nothing;
  }

  private standInFor(value: Value): unknown {
    const token = 'token' in value ? tokenOf(value.token) : undefined;
    const inner =
      value.kind === 'array' || value.kind === 'object'
        ? this.argumentsFor(value)
        : token !== undefined &&
          (value.kind === 'ref'
            ? ref(token)
            : value.kind === 'fresh' && fresh(token, value.args && this.argumentsFor(value.args)));
    const plan: PlanMarker = (view) => {
      const need = planMarkers(view, inner);
      const standIn = createPlan(view, undefined, need ? [need] : []);
      this.values.set(standIn, value);
      return standIn;
    };
    return { [MARKER]: plan };
  }
}

/** A value with every property, so that any dotted name reads into it. */
const SOMETHING: object = new Proxy(
  {},
  { get: () => SOMETHING, getOwnPropertyDescriptor: () => ({ value: SOMETHING, configurable: true }) },
);
