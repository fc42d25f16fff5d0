import { Container } from './wiring.js';
import { describeShop } from './index.js';
export function report(port) {
    const app = new Container().set('Config', { mail: { host: 'smtp' }, port });
    return { ...describeShop(app.get('Shop')), named: app.get('Shop').machine === app.get('Machine<Method>') };
}
