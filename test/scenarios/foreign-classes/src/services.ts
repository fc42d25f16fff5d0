import type { EventEmitter } from 'node:events';
import type { URL as NodeUrl } from 'node:url';
import type { Parser } from 'modern';
import type { Siren } from 'noisy';
import type { Client, Pool } from 'pgish';
import type Redis from 'redish';

export class Users {
  constructor(readonly pool: Pool) {}
}
export class Reports {
  constructor(readonly client: Client) {}
}
export class Sessions {
  constructor(
    readonly redis: Redis,
    readonly cluster: Redis.Cluster,
    readonly parser: Parser,
  ) {}
}
export class Api {
  constructor(
    readonly base: URL,
    readonly sameBase: NodeUrl,
  ) {}
}
export class Bus {
  constructor(readonly events: EventEmitter) {}
}
export class Counters {
  constructor(
    readonly hits: Map<string, number>,
    readonly owners: Map<string, Users>,
  ) {}
}
export class Alarm {
  constructor(
    readonly siren?: Siren,
    readonly at?: Date,
  ) {}
}
