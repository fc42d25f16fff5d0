import { Container } from 'plainwire';
export class Log {}
export interface HttpOptions {
  baseUrl: string;
  log?: Log;
  retries?: number;
}
export interface CacheOptions {
  ttl?: number;
  log?: Log;
}
export class Http {
  constructor(
    readonly log: Log,
    readonly options: HttpOptions,
  ) {}
}
export class Cache {
  constructor(readonly options: CacheOptions = { ttl: 5 }) {}
}
export class Queue {
  size: number;
  constructor(
    { size = 1 }: { size?: number; log?: Log } = {},
    readonly tags: Record<string, string> = {},
  ) {
    this.size = size;
  }
}
export class Limiter {
  constructor(readonly options: Partial<HttpOptions>) {}
}
export class Api {
  constructor(
    readonly http: Http,
    readonly cache: Cache,
    readonly queue: Queue,
    readonly limiter: Limiter,
  ) {}
}
export const byHand = () =>
  new Api(
    new Http(new Log(), { baseUrl: '/v1' }),
    new Cache(),
    new Queue({ size: 4 }),
    new Limiter({ retries: 2 }),
  );
export const wired = () =>
  new Container({
    createArgs: { Http: [{ baseUrl: '/v1' }], Queue: [{ size: 4 }], Limiter: { options: { retries: 2 } } },
  }).get(Api);
