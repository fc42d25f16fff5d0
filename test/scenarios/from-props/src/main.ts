import { Container, services, token } from 'plainwire';
import { App } from './App.js';
import type { Cart, Clock } from './shop/Cart.js';
import { show } from './show.js';

interface Services {
  greeting: string;
  counter: { id: number };
  'shop.Cart': Cart;
}

let serial = 0;
const container = new Container().singleton('counter', () => ({ id: ++serial }));
const s = services<Services>(container);
s.greeting = 'hello';
show('properties', () => [s.greeting.length, container.get('greeting'), s.counter.id, s.counter.id]);
show('index', () => s['shop.Cart'].clock.now());
show('in', () => ['counter' in s, 'other' in s]);
show('fresh, from a factory', () => [container.make('counter').id, container.make('counter').id, s.counter.id]);
show('fresh, from a class', () => [container.make('Cart') === s['shop.Cart'], container.make('Cart').clock === s['shop.Cart'].clock]);
show('assigning to what is built', () => (s.counter = { id: 0 }));

const app = new App();
show('subclass', () => [app.cart.clock.now(), app.cart === app.get('Cart'), app.get('Checkout').app === app]);
console.log('before billing');
show('nested', () => [app.billing.invoice, app.billing.currency, app.billing.invoice === app.billing.invoice]);
show('nested reaches the root', () => app.get<Container>('billing').root === app);
show('the root does not see into it', () => app.has('invoice'));

const test = new App().set(token<Clock>(), { now: () => 7 });
show('overridden in a test', () => [test.cart.clock.now(), app.cart.clock.now()]);
