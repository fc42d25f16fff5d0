import type { Container } from 'plainwire';

export class Database {
  constructor(public host: string, public options: object) {}
}
/** @transient */
export class Query {}
/** @singleton */
export class Pool {}
/** @scoped */
export class Session {}
/** @providedIn 3 */
export class Job {}
export class Controller {
  /** @inject */ pool!: Pool;
  /** @inject @fresh */ ownPool!: Pool;
  /** @inject config.db.host */ host = 'unset';
}
/** @prefix [shop] */
export class Greeter {
  greet(name: string) {
    return `hello ${name}`;
  }
}
export class Aware {
  constructor(public container: Container) {}
}
/** @scoped */
export class AwareBySetter {
  container?: Container;
  /** @inject */
  setContainer(container: Container) {
    this.container = container;
  }
}
export class Counter {
  static built = 0;
  #count = 0;
  constructor() {
    Counter.built++;
  }
  next() {
    return ++this.#count;
  }
}
