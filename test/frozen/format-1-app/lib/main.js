import { app } from './app.js';
import * as $pw0 from './shop/checkout.js';
import * as $pw1 from 'frozen';
{
    const $pwKey = globalThis.Symbol.for('plainwire.links'), $pwLinks = globalThis[$pwKey] || (globalThis[$pwKey] = { files: new globalThis.Map, revision: 0 });
    $pwLinks.files.set('shop:src/main.ts', [1, [['#shop:src/shop/checkout.ts#shop.Checkout', () => $pw0.Checkout], ['#shop:src/shop/checkout.ts#shop.Gateway', 0, { implementations: { '#shop:src/shop/checkout.ts#shop.Card': 1, '#shop:src/shop/checkout.ts#shop.Cash': 1 } }], ['#frozen:src/parts/services.ts#parts.Letter', () => $pw1.Letter], ['#frozen:src/parts/contracts.ts#parts.Plugin', 0, { implementations: { '#shop:src/shop/checkout.ts#shop.Loyalty': 1, '#frozen:src/parts/services.ts#parts.Audit': 1 } }], ['#frozen:src/parts/services.ts#parts.Ink', () => $pw1.Letter.$plainwire[2]['#frozen:src/parts/services.ts#parts.Ink']()], ['#frozen:src/parts/Stamp.ts:default#parts.Stamp', () => $pw1.Stamp], ['#frozen:src/parts/contracts.ts#parts.Mailer', 0, { implementations: { '#frozen:src/parts/services.ts#parts.Smtp': 3, '#frozen:src/parts/services.ts#parts.Sendmail': 1 } }], ['#shop:src/shop/checkout.ts#shop.Loyalty', () => $pw0.Loyalty], ['#frozen:src/parts/services.ts#parts.Audit', () => $pw1.Audit], ['#frozen:src/parts/services.ts#parts.Smtp', () => $pw1.Smtp]]]);
    $pwLinks.revision++;
}
export { app };
export const checkout = () => app.make('Checkout');
