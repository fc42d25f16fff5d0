import { Container } from 'plainwire';
import { Cache, Clock, Statics } from './classes.js';
import { Command, start } from './commands.js';
import type { Extra } from './Extra.js';
import { show, showAsync } from './show.js';

class Special extends Command { constructor(public extra?: Extra) { super(); } }
class App extends Container {
  constructor(readonly stage: string) { super({ aliases: { Now: 'Fixed' } }); }
}

const Symbol = 'shadowed';
const app = new App('test');
show('a list without a private class', () => app.get('Host'));
show('declared elsewhere', () => app.get('Declarations'));
show('JavaScript', () => app.get('Scripted'));
show('a token named like its type', () => [app.get(Clock), app.get('Now') === app.get(Clock)]);
show('an asserted base', () => app.get('Cast'));
show('statics', () => [app.get(Statics).id, Statics.made(), Object.keys(Statics), Symbol]);
show('shadows', () => Object.values(app.get('Shadows')));
show('nothing to provide', () => Object.values(app.get('Callbacks')).filter(Boolean));
show('default type arguments', () => Object.values(app.get('Cached')).map((cache) => cache === app.get(Cache)));
show('a generic alias', () => app.get('Listens'));
show('a subclass in a variable', () => (start(app, Special) as Special).extra);
void showAsync('imported later', async () => {
  const { Lazy } = await import('./Lazy.js');
  return app.get(Lazy);
});
