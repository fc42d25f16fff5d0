import { EventEmitter } from 'events';
import pg from 'pgish';
import { Container, token } from 'plainwire';
import type { WireError } from 'plainwire';
import type { Users } from './services.js';
import { show } from './show.js';

const byName = new Container({
  createArgs: { 'pgish.Pool': [{ max: 5 }], Redis: { port: 6379 }, Cluster: [], Parser: [], URL: ['https://example.com/'] },
});
show('CommonJS, typed elsewhere', () => byName.get('Users'));
show('one instance by class and by name', () => byName.get(pg.Pool) === byName.get('Users').pool);
show('export =, and an ES module', () => byName.get('Sessions'));
show('URL', () => [byName.get('Api'), byName.get('Api').base === byName.get('Api').sameBase]);

const events = new EventEmitter();
const byClass = new Container()
  .singleton(pg.Pool, () => new pg.Pool({ max: 1 }))
  .set(URL, new URL('https://example.org/'))
  .set(EventEmitter, events)
  .set(token<Map<string, number>>(), new Map([['home', 1]]))
  .set(token<Map<string, Users>>(), new Map());
show('by class', () => [byClass.get('Users'), byClass.get('Api'), byClass.get('Bus').events === events]);
show('generic', () => [...byClass.get('Counters').hits, byClass.get('Counters').owners.size]);
show('built when asked for', () => new Container().get('EventEmitter') instanceof EventEmitter);

show('optional and not named', () => new Container().get('Alarm'));
// The build lets these pass because their failure is caught.
try {
  new Container().get('Reports');
} catch (error) {
  console.log(`required and not named: ${(error as WireError).path}`);
}
try {
  new Container().get('Users');
} catch (error) {
  console.log(`named only to another container: ${(error as WireError).path}`);
}
