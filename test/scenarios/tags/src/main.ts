import { Container } from 'plainwire';
import { Order, User, BelowFixed } from './factories.js';
import { show, showAsync } from './show.js';

const values = { 'app name': 'shop', list: ['a', 'b'] };
const app = new Container({ values, autoSetters: true });

const transients = [
  'OneLine', 'Block', 'AfterSentence', 'AtTheEnd', 'AmongOthers', 'Tight', 'Starred', 'FullStop', 'TwoComments',
  'Expression', 'Inline', 'BeforeDecorator', 'AfterDecorator', 'lifetimes', 'ByInterface', 'ByBase', 'ByGrandparent',
  'BySecondDeclaration',
] as const;
const singletons = ['Overruled', 'Prose', 'ProseAtTheEnd', 'NoDocComment', 'ForAPlatform'] as const;
show('tags that were missed', () => transients.filter((name) => app.get(name) === app.get(name)));
show('prose taken for a tag', () => singletons.filter((name) => app.get(name) !== app.get(name)));

const second = app.createScope();
const third = second.createScope();
const depths = [app, second, third, third.createScope()];
show('providedIn', () => depths.map((c) => c.has('PerRequest')));
show('providedIn, inherited', () => depths.map((c) => c.has('PerRequestToo')));
show('providedIn the root', () => depths.map((c) => c.has('RootOnly')));
show('primary', () => [app.get('Codec') === app.get('Json'), app.get('Queue') === app.get('DiskQueue')]);

show('parameters', () => app.get('Parameters'));
show('fresh', () => [app.get('Parameters').clock === app.get('Clock'), app.get('Parameters').ownLog === app.get('Parameters').log]);
show('inherited parameters', () => JSON.stringify(app.get('InheritsParameters')) === JSON.stringify(app.get('Parameters')));

const members = app.get('Members');
show('methods', () => members.seen);
show('properties', () => [members.logKind(), members.optional === undefined, members.nullable === null, members.later().kind]);
const leaf = app.get('Leaf');
show('inherited members', () => [leaf.part.kind, leaf.log.kind, leaf.seen]);
show('generic class', () => [app.get('UsesHolder').holder.part.kind, app.get('UsesHolder').holder.seen]);
show('mixin', () => [app.get('Mixed').clock.kind, app.get('Mixed').part.kind, app.get('Mixed').seen]);

show('async factory, with get', () => app.get('Repository'));
await showAsync('async factory', async () => {
  const { pool } = await app.getAsync('Repository');
  return [pool.port, pool.log.kind, pool === app.get('Pool')];
});
show('factory of an abstract class', () => app.get('Driver'));
show('inherited factory', () => [app.get(User).how, app.get(User) instanceof User, app.get(Order).how]);
show('a factory that builds only its own class', () => [app.get('Fixed').how, app.get(BelowFixed).how]);
show('a factory that returns nothing', () => app.get('Forgetful'));

const custom: Container = new Container({
  tags: {
    wrap: (instance, text, c) => ({ notes: [`${text} ${instance.log.kind} ${c === custom}`] }),
    note: (instance, text) => void instance.notes.push(text),
  },
});
show('custom tags', () => custom.get('Custom').notes);
show('custom tags, inherited', () => [custom.get('CustomChild').notes, custom.get('CustomChild') === custom.get('CustomChild')]);
show('custom tags, in a scope', () => custom.createScope().make('Custom').notes);
show('no handler', () => app.get('Custom'));
const slow = new Container({ tags: { wrap: async (_, text) => ({ notes: [text] }), note: async () => {} } });
await showAsync('async handlers', () => slow.getAsync('Custom'));

const off = new Container({ tags: false, autoSetters: true, createArgs: { Parameters: [1, 'test', 'given'] } });
show('off: lifetimes', () => transients.filter((name) => off.get(name) !== off.get(name)));
show('off: providedIn', () => off.has('PerRequest'));
show('off: primary', () => [off.has('Codec'), off.has('Json')]);
show('off: parameters', () => [off.get('Parameters'), off.get('Parameters').clock === off.get('Clock')]);
show('off: members', () => [off.get('Leaf').part, off.get('Leaf').seen]);
show('off: factories', () => [off.get('Fixed').how, off.has('Pool')]);
show('off: custom tags', () => off.get('Custom').notes);
