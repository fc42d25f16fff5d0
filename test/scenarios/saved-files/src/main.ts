/* 🚀🚀 */ import { Container, token } from 'plainwire';
import { Shared } from './shared/Shared.js';
import { show } from './show.js';
import type { Größe } from './unicode.js';

const app = new Container({
  values: { greeting: 'hello' },
  createArgs: { Windows: [{ sides: 4 }], 𝒜stral: { 名前: '🙂' } },
  tags: { größe: (instance, text) => Object.assign(instance, { text }) },
});
show('CRLF', () => [app.get('Windows'), app.get('Windows') !== app.get('Windows')]);
show('BOM', () => [app.get('Marked'), app.get('Marked') !== app.get('Marked')]);
show('astral 🚀', () => [app.get('𝒜stral'), app.get(token<Größe>())]);
show('folders', () => app.get('Shelf').items);
show('by name', () => [app.get('my files/Item'), app.get('v1.2.Item'), app.get("it's\\Item"), app.get('[id] (a,b).Item')]);
show('autoload', () => 'Job Page Needy'.split(' ').map((name) => app.has(name)));
show('linked folder', () => [app.get('shared.SharedUser'), new Container().set(Shared, { from: 'set' }).get('SharedUser')]);
