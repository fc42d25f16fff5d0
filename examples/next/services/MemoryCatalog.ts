import type { Catalog, Product } from './Catalog';

export class MemoryCatalog implements Catalog {
  products(): Product[] {
    return [{ name: 'Tea', cents: 450 }];
  }
}
