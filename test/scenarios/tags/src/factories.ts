import type { Clock, Logger } from './parts.js';

export class Pool {
  /** @inject */ log!: Logger;
  private constructor(public port: number) {}
  /** @factory */
  static async connect(/** @env PORT */ port: number) {
    await Promise.resolve();
    return new Pool(port);
  }
}
export class Repository {
  constructor(public pool: Pool) {}
}
export abstract class Driver {
  abstract name: string;
  /** @factory */
  static pick(clock: Clock): Driver {
    return { name: `picked with ${clock.kind}` };
  }
}
export class Model {
  constructor(public how = 'constructor') {}
  /** @factory */
  static create(..._: unknown[]) {
    return new this('factory');
  }
}
export class User extends Model {}
export class Order extends Model {
  static override create(log: Logger) {
    return new Order(`override with ${log.kind}`);
  }
}
export class Fixed {
  constructor(public how = 'constructor') {}
  /** @factory */
  static create() {
    return new Fixed('factory');
  }
}
export class BelowFixed extends Fixed {}
export class Forgetful {
  /** @factory */
  static create() {}
}

/**
 * @wrap outer
 * @note two
 *   lines
 * @deprecated
 */
export class Custom {
  /** @inject */ log?: Logger;
  notes: string[] = [];
}
/** @note own @note again @transient */
export class CustomChild extends Custom {}
