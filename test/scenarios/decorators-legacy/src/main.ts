import { extended } from 'decor';
import { Container } from 'plainwire';
import { Extended, Log, Wrapped } from './classes.js';
import { show } from './show.js';

const app = new Container({ createArgs: { Wrapped: [3] } });
show('kept', () => app.get('Marked'));
show('replaced', () => [app.get('Extended'), app.get('Proxied'), app.get('Wrapped'), app.get('classes')]);
show('replaced twice', () => app.get('Twice'));
show('a subclass', () => app.get('Child'));
show('one instance', () => [app.get(Extended) === app.get('Consumer').port, app.get(Wrapped) === app.get('Consumer').wrapped]);
show('defined by class', () => new Container().set(Wrapped, 'fake' as never).get('Consumer').wrapped);
show('local', () => {
  @extended class Local { constructor(public log: Log) {} }
  return [app.get(Local), app.get('Local') === app.get(Local)];
});
