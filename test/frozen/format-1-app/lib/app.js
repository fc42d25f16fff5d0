import { Container } from 'plainwire';
import * as $pw0 from './shop/checkout.js';
{
    const $pwKey = globalThis.Symbol.for('plainwire.links'), $pwLinks = globalThis[$pwKey] || (globalThis[$pwKey] = { files: new globalThis.Map, revision: 0 });
    $pwLinks.files.set('shop:src/app.ts', [1, [['#shop:src/shop/checkout.ts#shop.Gateway'], ['#shop:src/shop/checkout.ts#shop.Card', () => $pw0.Card]]]);
    $pwLinks.revision++;
}
export const app = new Container({ aliases: { Gateway: 'Card' }, createArgs: { Card: ['secret'] } });
