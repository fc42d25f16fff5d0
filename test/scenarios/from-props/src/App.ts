import { Container, services } from 'plainwire';
import type { Cart, Invoice } from './shop/Cart.js';

export class App extends Container {
  constructor() {
    super({ values: { currency: 'EUR' } });
    this.singleton('billing', (root) => {
      console.log('billing starts');
      return root.createScope().singleton('invoice', (c) => c.make('Invoice', [c.root.get('currency')]));
    });
  }

  get cart(): Cart {
    return this.get('Cart');
  }

  get billing() {
    return services<{ invoice: Invoice; currency: string }>(this.get<Container>('billing'));
  }
}

export class Checkout {
  constructor(public app: App) {}
}
