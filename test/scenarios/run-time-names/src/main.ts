import { token } from 'plainwire';
import { resolve } from './resolve.js';
import { show, showMessage } from './show.js';
import type { Store, Table } from './Store.js';

class Page { constructor(public table?: Table<string>) {} }

show('names', () => ['Mail', 'jobs/Mail', 'Store'].map((name) => resolve(name)));
show('tokens', () => [resolve(token<Store>()), resolve(token<Table<number>>())]);
show('a class that no import reaches', () => resolve(Page));
showMessage(() => resolve('Migration'));
for (const name of ['Report', 'Callback', 'Inherited', 'Getter', 'Fixture']) show(name, () => resolve(name));
