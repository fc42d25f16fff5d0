import { Limiter, Method } from 'kit';
import type { Client, Gateway, Journal, Users } from 'kit';
import type { Unused } from './unused.js';

/** @key invoice @scoped */
export class Invoice implements Gateway {
  pay() {
    return 'billed';
  }
}
export class Till {
  constructor(readonly lazy: ReadonlyMap<Method, () => Gateway>) {}
}
export class StrictLimiter extends Limiter {}
export class Audit {
  readonly text: string;
  constructor({ journal, users }: { journal: Journal; users: Users; unused: Unused }) {
    this.text = `${users.find(7)} in ${journal.name}`;
  }
}

/** @provides */
export function withTracing(client: Client): Client {
  client.headers.push('trace');
  return client;
}

export interface Filter {
  name: string;
}
export class Header implements Filter {
  constructor(readonly name: string) {}
}
/** @provides @primary @order 2 */
export const auth = (): Header => new Header('auth');
/** @provides @order 1 */
export const trace = (): Header => new Header('trace');
export class Chain {
  constructor(readonly filters: Filter[]) {}
}

export interface Upload {
  describe(): string;
}
export class Disk implements Upload {
  constructor(private folder: string) {}
  describe() {
    return `disk ${this.folder}`;
  }
}
/** @primary */
export class Retried implements Upload {
  constructor(private inner: Upload) {}
  describe() {
    return `retried ${this.inner.describe()}`;
  }
}
export class Uploads {
  constructor(readonly start: (folder: string) => Upload) {}
}

export enum State {
  Open,
  Shut,
}
export class Machine<S> {
  history: S[] = [];
}
export class Door {
  constructor(
    readonly machine: Machine<State>,
    readonly shut: Machine<State.Shut>,
  ) {}
}
