// What the tests of the container's members and lifetimes build.
import { Container } from 'plainwire';

/** Constructors and disposers report here. */
export const events: string[] = [];
/** The constructors that are to throw. */
export const failing = new Set<string>();

function built(name: string): void {
  if (failing.has(name)) throw new Error(`${name} is down`);
  events.push(`new ${name}`);
}

export class Logger {
  constructor() {
    built('Logger');
  }
}

export interface Mailer {}
export class SmtpMailer implements Mailer {
  constructor(
    public host: string,
    public log: Logger,
  ) {}
}
export class Signup {
  constructor(public mailer: Mailer) {}
}

export interface Clock {}
export class SystemClock implements Clock {}
export class Timer {
  constructor(public clock: Clock) {}
}

export interface Store {}
export class DiskStore implements Store {}
export class MemoryStore implements Store {}
export class Cache {
  constructor(public store: Store) {}
}
export class Stores {
  constructor(public all: Store[]) {}
}

export class Audit {
  constructor(public log: Logger) {}
}
export class Pair {
  constructor(
    public log: Logger,
    public audit: Audit,
  ) {}
}
export class Holder {
  constructor(public value: unknown) {}
}
export class Repo<T> {
  items: T[] = [];
}
export class Repos {
  constructor(
    public loggers: Repo<Logger>,
    public audits: Repo<Audit>,
  ) {}
}
export class Locator {
  constructor(public container: Container) {}
}
export class Listener {
  constructor(
    public port: number,
    public secure: boolean = false,
    public limit: bigint = 0n,
    public host: string = 'localhost',
  ) {}
}
export class Login {
  constructor(password: string) {
    throw new Error(`wrong password ${password}`);
  }
}
export class Settings {
  constructor(public url: string) {}
}
export class Remote {
  constructor(settings: Settings) {
    throw new Error(`cannot reach ${settings.url}`);
  }
}

export namespace billing {
  export class Client {
    constructor(public key: string) {}
  }
}
export namespace shipping {
  export class Client {}
}

export class Hen {
  constructor(public egg: Egg) {}
}
export class Egg {
  constructor(public hen: Hen) {}
}

export interface Request {
  id: number;
}
export class Session {
  constructor(public request: Request) {}
}
export class Handler {
  constructor(
    public session: Session,
    public log: Logger,
  ) {}
}
export class LazyHandler {
  constructor(public session: () => Session) {}
}
export class MaybeHandler {
  constructor(public request?: Request) {}
}
export class LazyAudit {
  constructor(public log: () => Logger) {}
}

/** @scoped */
export interface Tenant {}
export class TenantReport {
  constructor(public tenant: Tenant) {}
}
/** @scoped */
export class Basket {}
/** @transient */
export class Ticket {
  constructor(public log: Logger) {}
}
/** @singleton */
export class Greedy {
  constructor(public basket: Basket) {}
}
export class Shopper {
  constructor(public basket: Basket) {}
}
/** @scoped */
export interface Unit {}
export class OnlyUnit implements Unit {}
export class Eager {
  constructor(container: Container) {
    container.get('Basket');
  }
}

export class Db {
  constructor() {
    built('Db');
  }
  async [Symbol.asyncDispose]() {
    events.push('closing Db');
    await Promise.resolve();
    events.push('closed Db');
  }
  [Symbol.dispose]() {
    events.push('closed Db in a hurry');
  }
}
export class Users {
  constructor(public db: Db) {
    built('Users');
  }
  [Symbol.dispose]() {
    events.push('closed Users');
  }
}
export class LazyUsers {
  constructor(public users: () => Users) {}
  [Symbol.dispose]() {
    events.push('closed LazyUsers');
  }
}

export class Query {
  then() {
    events.push('then called');
  }
}
export class Report {
  constructor(
    public query: Query,
    public db: Db,
  ) {}
}

export class Connection {
  private constructor(public peer: unknown) {}
  /** @factory */
  static async open(container: Container): Promise<Connection> {
    await Promise.resolve();
    return new Connection(await container.getAsync('peer'));
  }
}

export class App extends Container {
  #label = 'app';
  get label() {
    return this.#label;
  }
  set label(label: string) {
    this.#label = label;
  }
  describe() {
    return `${this.#label} of ${this.keys().length}`;
  }
}
export class Plugin {
  constructor(public app: App) {}
}

export async function serve(app: Container, work: (scope: Container) => void): Promise<void> {
  await using scope = app.createScope();
  work(scope);
}

export class Accounts {
  constructor(public users: Users) {
    built('Accounts');
  }
  [Symbol.dispose]() {
    events.push('closed Accounts');
  }
}
