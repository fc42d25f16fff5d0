import { Container } from 'plainwire';
export interface Catalogue {
  find(): void;
}
export class SqlCatalogue implements Catalogue {
  find() {}
}
export class CachedCatalogue implements Catalogue {
  constructor(
    readonly inner: Catalogue,
    readonly ttl: number,
  ) {}
  find() {}
}
/** @provides @primary */
export const cache = (inner: Catalogue): CachedCatalogue => new CachedCatalogue(inner, 5);
export interface Sink {
  write(): void;
}
export class Console implements Sink {
  write() {}
}
export class Sampled implements Sink {
  constructor(readonly inner: Sink) {}
  write() {}
}
export class Tee implements Sink {
  constructor(readonly sinks: Sink[]) {}
  write() {}
}
/**
 * @provides
 * @key sample
 * @order -1
 */
export const sample = (inner: Console): Sampled => new Sampled(inner);
/** @provides */
export const tee = (sinks: Sink[]): Tee => new Tee(sinks);
export class Shop {
  constructor(
    readonly catalogue: Catalogue,
    readonly catalogues: Catalogue[],
    readonly sinks: Map<string, Sink>,
  ) {}
}
export function byHand() {
  const sql = new SqlCatalogue(),
    out = new Console(),
    sampled = sample(out);
  return new Shop(
    cache(sql),
    [sql],
    new Map<string, Sink>([
      ['sample', sampled],
      ['Console', out],
      ['Tee', tee([sampled, out])],
    ]),
  );
}
export const wired = () => new Container().get(Shop);
