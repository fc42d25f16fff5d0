// The container's rules, stated as directly as possible: no plans, no caches, nothing shared with
// the runtime. `graph` maps a class's name to `{ tag, needs: [{ name, lazy }] }`. An interface `I3`
// leads to the class `C3` unless it is aliased, and each scope is to set `Request`.

const refuse = (code) => {
  throw Object.assign(new Error(code), { code });
};

const then = (value, next) => (value instanceof Promise ? value.then(next) : next(value));
const all = (values) => (values.some((value) => value instanceof Promise) ? Promise.all(values) : values);

export class Reference {
  /** By name: `{ definition, singleton, built }`. Redefining replaces the slot. */
  slots = new Map();
  /** By slot: `{ name, result }`. */
  scopedResults = new Map();
  /** What it has to close. */
  owned = [];
  aliases = {};
  createArgs = {};

  constructor(graph, construct, parent) {
    Object.assign(this, { graph, construct, parent, root: parent?.root ?? this });
  }

  createScope() {
    return new Reference(this.graph, this.construct, this);
  }

  find(name) {
    if (this.parent && !this.slots.get(name)?.definition) return this.parent.find(name);
    if (!this.slots.has(name)) this.slots.set(name, {});
    const slot = this.slots.get(name);
    return { owner: this, slot, definition: slot.definition ?? {} };
  }

  needsOf(name) {
    if (this.find(name).definition.factory) return [];
    return this.graph[name].needs.map((need) => ({
      ...need,
      name: this.root.aliases[need.name] ?? need.name.replace('I', 'C'),
    }));
  }

  reachesScoped(name) {
    return this.needsOf(name).some((need) => this.needsScope(need.name));
  }

  lifetimeOf(name) {
    const { owner, slot, definition } = this.find(name);
    if (slot.singleton) return 'singleton';
    const declared = definition.lifetime ?? this.graph[name].tag;
    if (declared) return declared;
    if (owner !== this && this.parent.lifetimeOf(name) === 'scoped') return 'scoped';
    const isOursToDecide = owner === this || this.parent.faultOf(name);
    return isOursToDecide && this.reachesScoped(name) ? 'scoped' : 'singleton';
  }

  needsScope(name) {
    const { owner, definition } = this.find(name);
    if (definition.value) {
      return (definition.lifetime ?? this.graph[name].tag) === 'scoped' || !!owner.parent?.needsScope(name);
    }
    const lifetime = this.lifetimeOf(name);
    return lifetime === 'scoped' || (lifetime === 'transient' && this.reachesScoped(name));
  }

  /** What is wrong before anything is built. */
  faultOf(name) {
    const { owner, slot, definition } = this.find(name);
    if (definition.value || slot.singleton) return undefined;
    if (name === 'Request') return 'NOT_FOUND';
    if (this.lifetimeOf(name) === 'singleton') {
      if (owner !== this) return owner.faultOf(name);
      if (this.reachesScoped(name)) return 'CAPTIVE';
    }
    return this.needsOf(name)
      .map((need) => !need.lazy && this.faultOf(need.name))
      .find(Boolean);
  }

  /** `keeper` is the container whose singleton is being built. */
  resolve(name, wait, keeper) {
    const { owner, slot, definition } = this.find(name);
    if (definition.value) return definition.value;
    const lifetime = this.lifetimeOf(name);
    const home = lifetime === 'singleton' ? owner : this;
    let held = { singleton: slot.singleton, scoped: this.scopedResults.get(slot) }[lifetime];
    if (!held) {
      const fault = this.faultOf(name);
      if (fault) refuse(fault);
      held = { name, result: home.build(name, wait, { singleton: owner, transient: keeper }[lifetime]) };
      if (lifetime !== 'transient') home.keep(slot, lifetime, held);
    }
    if (!(held.result instanceof Promise)) return held.result;
    held.result.catch(() => {});
    return wait ? held.result : refuse('ASYNC');
  }

  keep(slot, lifetime, held) {
    if (lifetime === 'singleton') slot.singleton = held;
    else this.scopedResults.set(slot, held);
    const finish = (value) => {
      held.result = value;
      slot.built = true;
      this.owned.push(value);
    };
    const forget = () => {
      if (slot.singleton === held) delete slot.singleton;
      if (this.scopedResults.get(slot) === held) this.scopedResults.delete(slot);
    };
    if (held.result instanceof Promise) held.result.then(finish, forget);
    else finish(held.result);
  }

  build(name, wait, keeper) {
    const { factory, extenders = [] } = this.find(name).definition;
    const ask = (other, waits) =>
      keeper === this && this.needsScope(other) ? refuse('CAPTIVE') : this.resolve(other, waits, keeper);
    const { label } = this.root.createArgs[name] ?? {};
    const needs = this.needsOf(name).filter((need) => !need.lazy);
    const result = factory
      ? factory({ get: (other) => ask(other, false), getAsync: async (other) => ask(other, true) })
      : then(all(needs.map((need) => this.resolve(need.name, wait, keeper))), (values) =>
          this.construct(name, values, label),
        );
    return then(result, (value) => extenders.reduce((inner, extender) => extender(inner), value));
  }

  get(name) {
    return this.resolve(name, false);
  }

  async getAsync(name) {
    return this.resolve(name, true);
  }

  make(name) {
    const needs = this.needsOf(name).filter((need) => !need.lazy);
    const fault = needs.map((need) => this.faultOf(need.name)).find(Boolean);
    if (fault) refuse(fault);
    const result = this.build(name, false);
    if (!(result instanceof Promise)) return result;
    result.catch(() => {});
    return refuse('ASYNC');
  }

  define(name, definition) {
    const slot = this.slots.get(name);
    const isHeldHere = [...this.scopedResults.values()].some((held) => held.name === name);
    if (slot?.built || slot?.singleton || isHeldHere) refuse('FROZEN');
    this.slots.set(name, { definition });
  }

  set(name, value) {
    const old = this.slots.get(name)?.definition;
    this.define(name, { value, lifetime: old?.lifetime === 'scoped' && !old.factory ? 'scoped' : undefined });
  }

  declare(lifetime, name, factory) {
    const { definition } = this.find(name);
    if (!factory && definition.value && lifetime === 'transient') refuse('INVALID_CONFIG');
    this.define(name, factory ? { factory, lifetime } : { ...definition, lifetime });
  }

  singleton = (name, factory) => this.declare('singleton', name, factory);
  scoped = (name, factory) => this.declare('scoped', name, factory);
  transient = (name, factory) => this.declare('transient', name, factory);

  extend(name, extender) {
    const { definition } = this.find(name);
    if (definition.value) refuse('INVALID_CONFIG');
    this.define(name, { ...definition, extenders: [...(definition.extenders ?? []), extender] });
  }

  delete(name) {
    this.slots.delete(name);
    for (const [slot, held] of this.scopedResults) if (held.name === name) this.scopedResults.delete(slot);
  }

  setAliases(aliases) {
    this.aliases = aliases;
  }

  setCreateArgs(createArgs) {
    this.createArgs = createArgs;
  }
}
