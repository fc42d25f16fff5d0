import { Container, token } from 'plainwire';
import type { Order, Repo } from './repo.js';
import { show } from './show.js';

const app = new Container({ values: { Settings: { debug: true } }, createArgs: { Date: [0] } });
app.set(Map, new Map([['a', 1]]));
show('abstractions', () => app.get('Abstractions'));
show('lists', () => app.get('Lists'));
const generics = app.get('Generics');
show('generics', () => generics);
show('once for each type argument', () => [generics.orders.table === generics.table, generics.table === generics.other]);
show('a generic token, and its name', () => [app.get(token<Repo<Order>>()) === generics.orders, app.get('Repo<Order>') === generics.orders]);
show('lazy', () => app.get('Chicken').egg().chicken === app.get('Chicken'));
show('container', () => app.get('Aware').container === app);
show('optional', () => new Container().get('Optionals'));
show('foreign', () => [app.get('Dated').date, app.get('Dated').map.size]);
