import { Logger } from '@shop/core';
import { Container } from 'plainwire';

const app = new Container();
const shop = app.get('Shop');
console.log(JSON.stringify(shop));
console.log(shop.core === shop.checkout.log, shop.core === app.get(Logger));
console.log(new Container({ aliases: { 'billing.Gateway': 'Card' } }).get('Checkout').gateway.name);
// Three packages have this name, and the one that asks comes first.
console.log(app.get('log.Logger').of);
