import { Container } from 'plainwire';
import { load } from 'plainwire/config';
import { Cache } from './app/classes.js';
import definitions from './services.json' with { type: 'json' };
import { show } from './show.js';

const app = new Container();
const cache = new Cache(10);
app.alias('request', 'Request');
app.set('cache', cache);
app.singleton('bigCache', (c) => new Cache(c.get('cache').size * 10));
show('from a class name', () => app.get('request') === app.get('app.Request'));
show('from an instance', () => app.get('cache') === cache);
show('from a closure', () => app.get('bigCache'));

load(app, definitions);
const blog = app.get('blog');
show('constructor', () => [blog.log.channel, blog.pageSize]);
show('setters', () => [blog.audit.channel, blog.audit === app.get('audit'), blog.plugins]);
show('property', () => blog.title);
show('lifetimes', () => [app.get('blog') === blog, app.get('draft') === app.get('draft')]);

load(app, { small: { class: Cache, args: [1] }, existing: cache });
load(app, { small: { class: Cache, args: [2] } });
show('a later load wins', () => [app.get('small').size, app.get('existing') === cache]);
show('every argument written out', () => [app.get('draft').log.channel, app.get('draft').pageSize]);
