import { Container, env, ref } from 'plainwire';
import { show } from './show.js';

const strict = new Container({ autoResolve: false }).autoRegister('Logger').lock();
show('registered', () => strict.get('Logger'));
show('not registered', () => strict.has('Report') || strict.get('Report'));
show('locked: set', () => strict.set('extra', 1));
show('locked: register', () => strict.autoRegister('Formatter'));
show('locked: delete', () => strict.delete('Logger'));
show('locked: settings', () => strict.setAutoResolve(true));

const [one, two] = [strict.make('Report'), strict.make('Report')];
show('on the fly', () => [one === two, one.formatter === two.formatter, one.log === strict.get('Logger')]);
show('nothing is stored', () => [strict.keys(), strict.has('Formatter')]);

const app = new Container({
  values: { db: { host: 'db.internal' } },
  createArgs: {
    Database: { host: ref('db.host'), port: env('DB_PORT'), tls: env('DB_TLS'), user: 'app' },
    TaggedDatabase: ['tagged'],
  },
});
show('by createArgs', () => app.get('Database'));
show('by tags', () => app.get('TaggedDatabase'));
show('an argument beats a tag', () => app.make('TaggedDatabase', { port: 1, host: env('DB_HOST', 'local') }));
