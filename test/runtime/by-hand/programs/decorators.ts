import { Container, ref } from 'plainwire';
export interface Prices {
  of(): number;
}
export class SqlPrices implements Prices {
  of() {
    return 1;
  }
}
export class RetriedPrices implements Prices {
  constructor(
    readonly inner: Prices,
    readonly times = 3,
  ) {}
  of() {
    return 1;
  }
}
/** @primary */
export class CachedPrices implements Prices {
  constructor(readonly inner: Prices) {}
  of() {
    return 1;
  }
}
export class Till {
  constructor(readonly prices: Prices) {}
}
export const byHand = () => new Till(new CachedPrices(new RetriedPrices(new SqlPrices())));
export const wired = () =>
  new Container({
    createArgs: { CachedPrices: { inner: ref('RetriedPrices') }, RetriedPrices: { inner: ref(SqlPrices) } },
  }).get(Till);
