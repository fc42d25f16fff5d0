// Plans are data that a printer can read: running one changes nothing in it, and none holds a closure.
import { expect, test } from 'vitest';
import { allNeedsOf, RULES_VERSION } from '../../runtime/plan/plan.js';
import { linkedRules } from '../../runtime/rules/rules.js';
import { findGet } from '../../runtime/run/requests.js';
import { scopeOf } from '../../runtime/run/scope.js';
import { compileClasses, exportsOf } from './container/support.js';

const { Container, computed, env, ref, ...classes } = await exportsOf(
  await compileClasses(`
    import type { Consumer, Container } from 'plainwire';
    export interface Shape {}
    export class Circle implements Shape {}
    export interface Clock {}
    export class SystemClock implements Clock {}
    /** @transient */
    export class Log { constructor(public consumer: Consumer) {} }
    export class Report { constructor(public title: string) {} }
    /** @transient */
    export class App {
      /** @inject */ clock!: Clock;
      constructor(
        public shapes: Shape[],
        public byName: Map<string, Shape>,
        public record: Record<string, Shape>,
        public parts: { clock: Clock; log: Log },
        public later: () => Clock,
        public promised: Promise<Clock>,
        public report: (title: string) => Report,
        public container: Container,
        public given: unknown,
        public retries = 3,
      ) {}
    }`),
);

const compute = () => 1;

function plansOfApp() {
  const given = [ref('db.url'), ref('made'), computed(compute), env('UNSET_IN_TESTS', ref('db'))];
  const app = new Container({ values: { db: { url: 'db://' } }, createArgs: { App: { given } } });
  app.singleton('made', () => ({}));
  const plans = new Set([findGet(scopeOf(app), 'App', undefined)]);
  for (const plan of plans) for (const need of allNeedsOf(plan)) plans.add(need);
  return [app, [...plans]];
}

/** Without the room that `run/` has in it. */
const fieldsOf = ({ answer: _answer, getter: _getter, ...fields }) => fields;

test('each way to make a value is a kind of its own', () => {
  const kinds = new Set(plansOfApp()[1].map(({ kind }) => kind));
  expect([...kinds].sort().join(' ')).toBe(
    'alias arguments class computed constant consumer container env factory fallback lazy list literal map object promise property record value',
  );
});

test("a plan's functions are the user's own, or the same in every container", () => {
  const functionsIn = ([, plans]) =>
    plans.flatMap((plan) => Object.values(plan).filter((field) => typeof field === 'function'));
  const functions = functionsIn(plansOfApp());
  expect(functions).toEqual(expect.arrayContaining([classes.App, compute]));
  expect(functionsIn(plansOfApp()).filter((found) => !functions.includes(found))).toEqual([]);
});

test('running a plan, however often, changes nothing in it', async () => {
  const [app, plans] = plansOfApp();
  const before = plans.map((plan) => [fieldsOf(plan), [...plan.needs]]);
  for (const built of [app.get('App'), app.get('App'), await app.createScope().getAsync('App')]) {
    expect([built.parts.log.consumer.name, built.report('x').title, built.given[0]]).toEqual([
      'App',
      'x',
      'db://',
    ]);
  }
  plans.forEach((plan, at) => {
    const [fields, needs] = before[at];
    expect(Object.entries(fieldsOf(plan)).filter(([name, field]) => field !== fields[name])).toEqual([]);
    expect(plan.needs.every((need, index) => need === needs[index])).toBe(true);
  });
});

test('the rules refuse a container of another version', () => {
  expect(linkedRules(RULES_VERSION).finish).toBeTypeOf('function');
  expect(() => linkedRules(RULES_VERSION + 1)).toThrow('Install one version for both');
});
