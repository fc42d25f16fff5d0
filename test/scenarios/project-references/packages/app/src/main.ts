import { Logger } from '@shop/core';
import { Container } from 'plainwire';
import type { WireError } from 'plainwire';

const app = new Container();
const shop = app.get('Shop');
console.log(JSON.stringify(shop));
console.log(shop.core === shop.checkout.log, shop.core === app.get(Logger));
console.log(new Container({ aliases: { 'billing.Gateway': 'Card' } }).get('Checkout').gateway.name);
try {
  app.get('log.Logger');
} catch (error) {
  console.log((error as WireError).code);
}
