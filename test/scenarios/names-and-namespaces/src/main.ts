import { Container, token } from 'plainwire';
import { Baz } from './foo/bar/baz.js';
import { show, showMessage } from './show.js';

const app = new Container();
show('short', () => app.get('Baz'));
show('every spelling is one instance', () =>
  new Set([app.get('foo.bar.Baz'), app.get('foo/bar/Baz'), app.get('\\foo\\bar\\Baz'), app.get('bar.Baz'), app.get(Baz), app.get(token<Baz>())]).size);
show('absolute is not searched', () => app.get('.Baz'));
show('as given comes first', () => app.get('Top'));
show('two with one short name', () => app.get('Thing'));
show('case matters', () => app.get('baz'));
showMessage(() => app.get('Bazz'));
for (const name of ['', '__proto__', 'constructor', 'toString', '.'] as const) show(`"${name}"`, () => [app.has(name), app.get(name)]);

const ordered = new Container({ namespaces: ['other', '\\foo\\'] });
show('first namespace wins', () => ordered.get('Thing'));
show('partial name under a namespace', () => ordered.get('bar.Baz'));
show('a list replaces the default', () => ordered.get('Baz'));
show('setNamespaces', () => ordered.setNamespaces(['foo', '**']).get('Thing'));
show('anywhere, as an entry', () => ordered.get('Baz'));
show('empty list', () => new Container({ namespaces: [] }).get('Baz'));

const plain = new Container({ values: { db: { url: 'pg://', pool: { size: 0 } }, 'db.name': 'main', nothing: undefined } });
show('dotted into a value', () => [plain.get('db.url'), plain.get('db.pool.size'), plain.get('db.name')]);
show('not through a prototype', () => plain.get('db.constructor'));
show('undefined is a value', () => [plain.has('nothing'), plain.get('nothing') === undefined]);
show('keys', () => [plain.keys(), app.keys()]);
