import { Container } from 'plainwire';
import { defaults } from './forum/index.js';
import { show } from './show.js';

const app = defaults.createScope({ values: { pageSize: 50 }, aliases: { Theme: 'DarkTheme' } });
show('the package alone', () => defaults.get('Page'));
show('the app overrides it', () => app.get('Page'));

show('make, in order', () => app.make('Post', ['Hello', false]));
show('make, by name', () => app.make('Post', { title: 'Again' }));
show('make stores nothing', () => [app.make('Post', ['a']) === app.make('Post', ['a']), app.keys().includes('Post')]);

const automatic = new Container({ autoSetters: true, values: { locale: 'pt' } });
show('automatic setters', () => automatic.get('Editor').called);
show('only the tagged ones', () => app.get('Editor').called);

const withHost = new Container({ createArgs: { Connection: { host: 'main' } } });
show('static factory', () => [withHost.get('Connection').url, withHost.get('Connection').log === withHost.get('Logger')]);
show('static factory, with make', () => withHost.make('Connection', ['other']).url);
