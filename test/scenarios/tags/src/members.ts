import type { Absent, AuditLogger, Clock, Logger } from './parts.js';

export class Parameters {
  constructor(
    /** @inject AuditLogger */ public log: Logger,
    /** The port to listen on @env PORT */ public port: number,
    /** @env MODE - either of the two */ public mode: 'test' | 'live',
    /** @fresh */ public clock: Clock,
    /** @inject AuditLogger, @fresh */ public ownLog: Logger,
    /** @inject 'app name' */ public name: string,
    /** @inject nowhere */ public fallback = 'default',
  ) {}
}
export class InheritsParameters extends Parameters {}

export class Members {
  seen: unknown[] = [];
  /** @inject - found by its type */ private log!: Logger;
  /** @inject */ optional?: Absent;
  /** @inject */ nullable!: Absent | null;
  /** @inject */ later!: () => Clock;
  constructor() {
    this.seen.push(`constructor ${this.logKind()}`);
  }
  logKind() {
    return this.log?.kind;
  }
  /** @inject AuditLogger */
  set audit(log: Logger) {
    this.seen.push(`accessor ${log.kind}`);
  }
  /** @inject */
  protected start(clock: Clock, /** @env PORT */ port: number, /** @inject list */ ...rest: string[]) {
    this.seen.push(['start', clock.kind, port, ...rest].join(' '));
  }
  setClock(clock: Clock): void;
  /** @inject */
  setClock(clock: Clock, note?: string): void;
  setClock(clock: Clock) {
    this.seen.push(`setClock ${clock.kind}`);
  }
}

export abstract class Base<T> {
  seen: string[] = [];
  /** @inject */ part!: T;
  /** @inject */ log!: Logger;
  /** @inject 'app name' */
  setName(name: string) {
    this.seen.push(`base ${name}`);
  }
  /** @inject 'app name' */
  setTitle(title: string) {
    this.seen.push(`title ${title}`);
  }
  /** @ignoreInject */
  setClock(_: Clock) {
    this.seen.push('setClock');
  }
  /** @inject */
  attach(_: Clock) {
    this.seen.push('attach');
  }
}
export abstract class Middle<Unused, T> extends Base<T> {
  declare log: AuditLogger;
  override setName(name: string) {
    this.seen.push(`middle ${name}`);
  }
  override setClock(_: Clock) {
    this.seen.push('setClock');
  }
}
export class Leaf extends Middle<string, Clock> {
  /** @inject */
  finish(_: Clock) {
    this.seen.push('leaf');
  }
  /** @ignoreInject */
  override setTitle(_: string) {
    this.seen.push('title');
  }
}
export class Holder<T> extends Base<T> {}
export class UsesHolder {
  constructor(public holder: Holder<AuditLogger>) {}
}

const Timed = <B extends new (...args: any[]) => object>(base: B) =>
  class extends base {
    /** @inject */ clock!: Clock;
  };
export class Mixed extends Timed(Leaf) {}
