import { Container } from 'plainwire';
import { Session, Storage } from './session.js';
import { show } from './show.js';

const app = new Container({ values: { cookie: 'SID', nothing: null } });
app.set('retries', 3).set('unset', undefined);
show('values', () => [app.get('cookie'), app.get('retries'), app.get('nothing'), app.has('unset'), app.has('other')]);

let built = 0;
app.singleton('storage', (c) => (built++, new Storage(c.get('cookie'))));
app.singleton('session', (c) => new Session(c.get('storage')));
show('lazy', () => built);
app.extend<Session>('session', (session) => (session.notes.push('first'), session));
app.extend<Session>('session', (session, c) => (session.notes.push(`then ${c.get('retries')}`), session));
show('extended in order', () => app.get('session'));
show('shared', () => [app.get('session') === app.get('session'), built]);

let serial = 0;
app.transient('id', () => ++serial);
show('per call', () => [app.get('id'), app.get('id')]);
app.singleton('order', () => ++serial).transient('order');
show('marked later', () => [app.get('order'), app.get('order')]);
app.extend<number>('order', (order) => `#${order}` as never);
show('extended, and still per call', () => [app.get('order'), app.get('order')]);
app.transient('Ticket');
show('a class marked later', () => app.get('Ticket') === app.get('Ticket'));

const double = (n: number) => n * 2;
app.set('double', double);
show('a function as a value', () => [app.get('double') === double, app.get('double')(4)]);
show('a value cannot be extended', () => app.extend('double', (value) => value));

const factory = () => ({ raw: true });
app.singleton('raw', factory);
show('raw factory', () => [app.getFactory('raw') === factory, app.getFactory('cookie') === undefined]);
show('raw factory, once built', () => app.getFactory('storage')!(app) === app.get('storage'));

app.use((c) => c.set('host', 'localhost'));
app.use({ register: (c) => c.singleton('url', () => `http://${c.get('host')}`) });
show('providers', () => app.get('url'));

show('frozen: set', () => app.set('session', 1));
show('frozen: extend', () => app.extend('session', (session) => session));
show('after delete', () => app.delete('session').set('session', 'replaced').get('session'));
show('a value stays open', () => app.set('cookie', 'NEW').get('cookie'));
show('keys', () => ['cookie', 'raw', 'url', 'other'].filter((name) => app.keys().includes(name)));
