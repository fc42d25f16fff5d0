import { Container, facade, ref } from 'plainwire';
import { merge } from 'plainwire/config';
import { Counter, type Greeter } from './classes.js';
import { show } from './show.js';

const app = new Container({
  values: { config: { db: { host: 'localhost', options: { ssl: false } } } },
  createArgs: { Database: [ref('config.db.host'), { nested: [ref('config.db.options')] }] },
  tags: { prefix: (inner: Greeter, text) => ({ greet: (name: string) => `${text} ${inner.greet(name)}` }) },
});
show('nested parameter', () => app.get('config.db.options.ssl'));
merge(app, 'config', { db: { host: 'ignored', port: 5432 }, debug: true }, { recursive: true });
merge(app, 'config.db.options', { ssl: true }, { override: true });
show('merged', () => app.get('config'));
show('references', () => app.get('Database'));

const [child, sibling] = [app.createScope(), app.createScope()];
const grandchild = child.createScope();
show('always new', () => app.get('Query') === app.get('Query'));
show('shared', () => grandchild.get('Pool') === app.get('Pool'));
show('per child', () => [child.get('Session') === child.get('Session'), child.get('Session') === sibling.get('Session')]);
show('per depth', () => [app.has('Job'), child.has('Job'), grandchild.has('Job'), grandchild.get('Job')]);
show('at the wrong depth', () => child.has('Job') || child.get('Job'));

const controller = app.get('Controller');
show('properties', () => [controller.pool === app.get('Pool'), controller.ownPool, controller.ownPool === controller.pool, controller.host]);
show('custom tag', () => app.get('Greeter').greet('Ada'));
const plain = new Container({ tags: false });
show('tags ignored', () => [plain.get('Greeter').greet('Ada'), plain.get('Controller').host, plain.get('Query') === plain.get('Query')]);

app.set('secret', 'a').lock('secret');
show('protected: set', () => app.set('secret', 'b'));
show('protected: delete', () => app.delete('secret'));
show('protected: merge', () => merge(app.lock('config'), 'config.db', { user: 'x' }));
show('the rest stays open', () => app.set('open', 1).get('open'));

app.singleton('admin', (c) => c.createScope({ values: { role: 'admin' } }));
const admin = app.get<Container>('admin');
show('named sub-container', () => [admin === app.get('admin'), admin.get('role'), admin.get('secret'), app.has('role')]);
show('container-aware', () => [child.get('Aware').container === app, child.get('AwareBySetter').container === child]);

const counter = facade(app, Counter);
show('facade, unused', () => Counter.built);
show('facade', () => [counter.next(), app.get(Counter).next(), counter.next(), Counter.built]);
