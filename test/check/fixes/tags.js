// The kinds of tag that cannot work.
import { byHand, replace } from './edits.js';

const PROVIDED = {
  wired: `app.has('Clock') && app.get('Clock')`,
  byHand: '({ hour: 1 })',
  says: '@provides has no effect',
};
const CLOCK = 'export interface Clock { hour: number }';
const inBackticks = (name) => [replace(`@${name}`, `\`@${name}\``)];
const UNPROVIDED = { 'put the word in backticks': [...inBackticks('provides'), byHand('false')] };

const ofParameter = (title, tagged, says, fixes, hand = 'new App(80)') => ({
  title,
  source: `process.env.PORT = '80'; export class App { constructor(${tagged}) {} }`,
  wired: `app.set('port', 80).get(App)`,
  byHand: hand,
  says,
  fixes,
});

export const TAGS = [
  {
    ...PROVIDED,
    title: 'a provider that is not exported',
    source: `${CLOCK} /** @provides */ const clock = (): Clock => ({ hour: 1 });`,
    fixes: { 'Export it': [replace('const clock', 'export const clock')], ...UNPROVIDED },
  },
  {
    ...PROVIDED,
    title: 'a provider of a scalar',
    source: `${CLOCK} /** @provides */ export const clock = (): unknown => ({ hour: 1 });`,
    fixes: { 'Write such a return type': [replace('unknown', 'Clock')], ...UNPROVIDED },
  },
  {
    ...PROVIDED,
    title: 'a provider with a description',
    source: `${CLOCK} /** @provides the clock */ export const clock = (): Clock => ({ hour: 1 });`,
    fixes: { 'Put a dash before the text': [replace('the clock', '- the clock')], ...UNPROVIDED },
  },
  {
    title: 'an @init with a parameter that nothing fills',
    source: 'export class App { size = 0; /** @init */ resize(size: number) { this.size = size; } }',
    byHand: 'Object.assign(new App(), { size: 1 })',
    says: '@init has no effect',
    fixes: {
      'Give that a default': [replace('size: number', 'size = 1')],
      'put the word in backticks': [...inBackticks('init'), byHand('new App()')],
    },
  },
  {
    title: 'two lifetimes',
    source: '/** @transient @singleton */ export class App {}',
    byHand: 'new App()',
    says: 'contradicts @transient',
    fixes: { 'Keep one': [replace(' @singleton', '')] },
  },
  {
    title: 'two inherited lifetimes',
    source: `/** @transient */ export interface A {} /** @singleton */ export interface B {} export class App implements A, B {}`,
    byHand: 'new App()',
    says: 'inherits both',
    fixes: {
      'Tag it with the one that you mean': [
        replace('export class App', '/** @transient */ export class App'),
      ],
    },
  },
  {
    title: 'an @order without a number',
    source: '/** @order first */ export class App {}',
    byHand: 'new App()',
    says: 'without a number',
    fixes: { 'Write, for example, @order 10': [replace('first', '10')] },
  },
  {
    title: 'a @key without a key',
    source: '/** @key */ export class App {}',
    byHand: 'new App()',
    says: 'without a key',
    fixes: { 'Write, for example, @key png': [replace('@key', '@key png')] },
  },
  ofParameter('an @inject without a name on a scalar', '/** @inject */ readonly port = 0', 'finds no class', {
    'Name what to inject, as in @inject db.url': [replace('@inject', '@inject port')],
  }),
  ofParameter('an @env with a sign', '/** @env=PORT */ readonly port = 0', 'no brackets or signs', {
    'Write, for example, @env PORT': [replace('@env=', '@env ')],
  }),
  ofParameter(
    'an @env that cannot convert',
    '/** @env PORT */ readonly port: object',
    'cannot convert',
    {
      'Take a string, number, boolean, bigint, enum or union of literals': [
        replace('port: object', 'port: number'),
        byHand('new App(80)'),
      ],
    },
    'new App({})',
  ),
];
