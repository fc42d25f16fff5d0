import type { Catalog, Product } from './Catalog';
import type { Prices } from './Prices';

export class Shop {
  constructor(
    private catalog: Catalog,
    private prices: Prices,
  ) {}

  offers(): (Product & { label: string })[] {
    return this.catalog
      .products()
      .map((product) => ({ ...product, label: `${product.name} for ${this.prices.format(product.cents)}` }));
  }
}
