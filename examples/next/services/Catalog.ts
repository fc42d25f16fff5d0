export interface Product {
  name: string;
  cents: number;
}

export interface Catalog {
  products(): Product[];
}
