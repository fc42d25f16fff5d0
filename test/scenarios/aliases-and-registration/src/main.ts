import { Container, WireError, token } from 'plainwire';
import { show, showMessage } from './show.js';
import type { Store } from './store.js';

showMessage(() => new Container().get('Users'));
const app = new Container({ aliases: { Store: 'Memory' } }).alias('db', 'Store').alias('main', 'db');
show('alias', () => app.get('Users'));
show('a chain shares one instance', () => new Set([app.get('main'), app.get(token<Store>()), app.get('Memory'), app.get('Users').store]).size);
show('redefining what is built', () => app.set('Store', 1));
show('after delete', () => app.delete('Store').set('Store', { id: 'set' }).get('main'));
show('alias loop', () => new Container({ aliases: { x: 'y', y: 'x' } }).get('x'));
show('setAliases replaces', () => new Container({ aliases: { Store: 'Memory' } }).setAliases({ Store: 'Disk' }).get('Users'));
show('a value beats autowiring', () => new Container({ values: { Clock: { id: 'fake' } } }).get('Timer'));
const key = Symbol('key');
show('symbol', () => new Container().alias(key, 'Disk').get(key));

const strict = new Container({ autoResolve: false });
show('autoResolve off', () => [strict.has('Timer'), strict.get('Timer')]);
show('create, with an undefined dependency', () => strict.create('Timer') === strict.get('Timer'));
show('create twice', () => strict.create('Timer'));
show('autoRegister builds nothing', () => strict.autoRegister('Faulty').has('Faulty'));
show('autoRegister twice', () => strict.autoRegister('Faulty'));
show('autoRegister of nothing', () => strict.autoRegister('Nothing'));
show('setAutoResolve', () => strict.setAutoResolve(true).get('Disk'));

show('cycle', () => app.get('Start'));
show('the same cycle from inside', () => app.get('B'));
show('a constructor throws', () => app.get('AboveFaulty'));
try {
  app.get('AboveFaulty');
} catch (error) {
  console.log(error instanceof WireError, error instanceof Error, (error as WireError).cause instanceof RangeError);
}
show('still works', () => app.get('Timer'));

// Names of one length, with the same first and last letter.
const alike = new Container().singleton('bat', () => ['bat']).singleton('bit', () => ['bit']);
show('names that are alike', () => [1, 2, 3].flatMap(() => [...alike.get('bat'), ...alike.get('bit')]).join());

class Early { constructor(public late?: Late) {} }
show('before its class is declared', () => app.get('Early'));
class Late { id = 'late'; }
show('after', () => app.get('Early'));
