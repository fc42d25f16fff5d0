import { fresh, ref } from 'plainwire';
import { lookAlikes } from './look-alikes.js';
import { IMPORTED, NAMES, Service } from './names.js';
import { show, showAsync } from './show.js';
import * as ways from './ways.js';

const app = new ways.App();
let variable = app;
const found = [
  variable.get('Variable'), ways.parameter(app), app.get(ways.Holder).read(), app.start(), ways.picked(app), ways.optional({ app }),
  ways.bound(app), ways.chained(), ways.element(app), ways.scoped(app), ways.narrowed(app),
];
show('containers', () => found.map(({ id }) => id).join(' '));

const CONSTANT = 'Constant';
const WIDENED: string = 'Widened';
const side = (name: 'Left' | 'Right') => app.get(name);
const built = (end: 'ilt') => app.get('Bu' + end);
const either = (first: boolean, end: 'ther') => app.get(first ? 'Ei' + end : 'Or');
const named = [
  app.get(CONSTANT), app.get(WIDENED), app.get(IMPORTED), app.get(NAMES.member), app.get(Service.Enumerated),
  side('Left'), side('Right'), built('ilt'), either(true, 'ther'), either(false, 'ther'),
];
show('names', () => named.map(({ id }) => id).join(' '));
for (const name of ['Looped']) show('a loop', () => app.get(name));
show('a list', () => ['Mapped', 'Listed'].map((name) => app.get(name)));
show('markers', () => app.make('Takes', [ref('Referred'), fresh('Fresh')]));
show('look-alikes', () => lookAlikes(new Map(), new Map()));
void showAsync('promised', () => ways.promised(Promise.resolve(app)));
