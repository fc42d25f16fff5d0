// Records, maps and selectors whose keys are an enum or a union.
import { beforeAll, describe, expect, test } from 'vitest';
import { compileAndLoad, thrownBy } from '../../support/compile.js';

const SOURCE = `
import { token, type Container } from 'plainwire';
export const linkEverything = (container: Container, name: string) => container.get(name);

export enum Kind { Round = 'round', Boxy = 'boxy' }
export interface Shape { draw(): string }
/** @key round @primary */
export class Circle implements Shape { draw() { return 'o'; } }
/** @key Kind.Boxy @transient @order -1 */
export class Square implements Shape { draw() { return '#'; } }
export class Blob implements Shape { draw() { return '~'; } }
export type ByKind<T> = Record<Kind, T>;
export type Shapes = Readonly<Record<Kind, Shape>>;
export class Canvas {
  constructor(
    readonly record: Record<Kind, Shape>,
    readonly named: Shapes,
    readonly generic: ByKind<Shape>,
    readonly mapped: { [kind in Kind]: () => Shape },
    readonly map: ReadonlyMap<Kind, Shape>,
    readonly select: (kind: Kind) => Shape,
    readonly later: (kind: Kind) => Promise<Shape>,
    readonly byText: (name: string) => Shape,
    readonly some: Partial<Record<'round' | 'pointy', Shape>>,
    readonly byName: Record<'Blob', Shape>,
  ) {}
}
export class Palette { constructor(readonly shapes: Record<Kind, Shape>) {} }
export class Incomplete { constructor(readonly shapes: Record<'round' | 'very pointy', Shape>) {} }
export class Unselectable { constructor(readonly select: (kind: 'round' | 'pointy') => Shape) {} }
export class Defaulted { constructor(readonly incomplete = new Incomplete({} as never)) {} }
export class Unrelated { constructor(readonly shapes: Record<'left' | 'right', Shape>) {} }
export class Sparse { constructor(readonly shapes: Map<'round' | 'pointy', Shape>) {} }
export const SHAPES = token<Record<Kind, Shape>>();

export enum Level { Low, High }
export const Size = { Small: 's', Large: 'l' } as const;
export type Size = (typeof Size)[keyof typeof Size];
export interface Tier { name(): string }
/** @key 0 */
export class Basic implements Tier { name() { return 'basic'; } }
/** @key Level.High */
export class Gold implements Tier { name() { return 'gold'; } }
/** @key Size.Small */
export class Mini implements Tier { name() { return 'mini'; } }
/** @key l */
export class Maxi implements Tier { name() { return 'maxi'; } }
export class Tiers {
  constructor(readonly map: Map<Level, Tier>, readonly record: Record<Level, Tier>, readonly select: (level: Level) => Tier, readonly sized: Record<Size, Tier>) {}
}
export class Unkeyed { constructor(readonly tiers: Record<'one' | 'two', Tier>) {} }

export type NodeType = 'text' | 'list';
export interface Renderer { render(): void }
/** @key text */
export class TextRenderer implements Renderer { render() {} }
/** @key list */
export class ListRenderer implements Renderer { constructor(readonly of: (type: NodeType) => Renderer) {} render() {} }

/** @scoped */
export class Session {}
export interface Page { show(): void }
/** @key home */
export class Home implements Page { constructor(readonly session: Session) {} show() {} }
/** @key about */
export class About implements Page { show() {} }
export class Router { constructor(readonly page: (name: 'home' | 'about') => Page) {} }

export interface Report { print(): void }
/** @key pdf @primary */
export class Pdf implements Report { constructor(readonly format: 'pdf' | 'html') {} print() {} }
/** @key html */
export class Html implements Report { print() {} }
export class Reports { constructor(readonly open: (format: 'pdf' | 'html') => Report) {} }

export class Job { run() {} }
/** @key backup */
export class Backup extends Job {}
export class Jobs { constructor(readonly select: (name: 'backup') => Job, readonly plain: Record<'a' | 'b', Job>) {} }
`;

let app, Container, validate, graph;
beforeAll(async () => {
  app = await compileAndLoad({ 'src/main.ts': SOURCE });
  ({ Container, validate, graph } = app);
});

const drawn = (entries) => [...entries].map(([key, shape]) => `${key} ${shape.draw()}`).join(', ');

describe('a record or map', () => {
  test('holds each implementation under its own key, however the type is written', () => {
    const container = new Container();
    const { record, named, generic, mapped, map, some, byName } = container.get('Canvas');
    for (const shapes of [record, named, generic]) {
      expect(drawn(Object.entries(shapes))).toBe('boxy #, round o');
      expect(Object.getPrototypeOf(shapes)).toBeNull();
    }
    expect(drawn(map)).toBe('boxy #, round o');
    expect(mapped.round()).toBe(container.get('Circle'));
    expect([drawn(Object.entries(some)), drawn(Object.entries(byName))]).toEqual(['round o', 'Blob ~']);
  });

  test('takes numbers, and the members of a constant object', () => {
    const { map, record, select, sized } = new Container().get('Tiers');
    const tiers = [map.get(0), map.get(1), record[0], record[1], select(0), select(1), sized.s, sized.l];
    expect(tiers.map((tier) => tier.name()).join()).toBe('basic,gold,basic,gold,basic,gold,mini,maxi');
  });

  test('comes after definitions and arguments, also for a single key', () => {
    const own = {};
    expect(new Container().set(app.SHAPES, own).get('Palette').shapes).toBe(own);
    expect(new Container().make('Palette', [own]).shapes).toBe(own);
    const { shapes } = new Container().make('Incomplete', { 'very pointy': app.ref('Blob') });
    expect(drawn(Object.entries(shapes))).toBe('round o, very pointy ~');
    expect(new Container().set('Circle', own).get('Palette').shapes.round).toBe(own);
  });

  test('needs a class for each key of a record, and a default stands in for one that lacks it', () => {
    const { code, message } = thrownBy(() => new Container().get('Incomplete'));
    expect(code).toBe('NOT_FOUND');
    expect(message).toMatch(
      /needs a class for the key very pointy, and no Shape has it[^]*@key "very pointy"/,
    );
    expect(thrownBy(() => new Container({ exclude: ['Square'] }).get('Palette')).message).toContain(
      '@key Kind.Boxy',
    );
    expect(new Container().get('Defaulted').incomplete.shapes).toEqual({});
  });

  test('whose keys name no class asks for keys, and never for one class under all of them', () => {
    const { message } = thrownBy(() => new Container().get('Unkeyed'));
    expect(message).toContain('@key one');
    expect(message).not.toContain('@primary');
  });

  test('is warned of if it holds one of several under every key, or lacks a key beside a stray class', () => {
    const container = new Container();
    expect(drawn(Object.entries(container.get('Unrelated').shapes))).toBe('left o, right o');
    const warningsOf = (name) => validate(new Container(), name).warnings.map(({ message }) => message);
    expect(warningsOf('Unrelated')).toEqual([expect.stringContaining('will hold Circle under every key')]);
    expect(warningsOf('Sparse')).toEqual([
      expect.stringMatching(/nothing under pointy, and leave out Square, Blob/),
    ]);
    expect([...warningsOf('Palette'), ...warningsOf('Tiers'), ...warningsOf('Jobs')]).toEqual([]);
  });
});

describe('a selector', () => {
  test('gives the implementation with that key, under its own lifetime', async () => {
    const container = new Container();
    const { select, later, byText } = container.get('Canvas');
    expect(select('round')).toBe(container.get('Circle'));
    expect(select('boxy')).toBeInstanceOf(app.Square);
    expect(select('boxy')).not.toBe(select('boxy'));
    expect(await later('round')).toBe(select('round'));
    expect([byText('round').draw(), byText('Blob').draw()]).toEqual(['o', '~']);
    expect(container.get('Jobs').select('backup')).toBe(container.get('Backup'));
  });

  test('refuses a key that no class has, without repeating it', () => {
    for (const key of ['hunter2', 'constructor', undefined]) {
      const { code, message } = thrownBy(() => new Container().get('Canvas').byText(key));
      expect([code, message.includes(key)]).toEqual(['NOT_FOUND', false]);
    }
    expect(validate(new Container(), 'Unselectable').map(({ code }) => code)).toEqual(['NOT_FOUND']);
  });

  test('may lead back to the class that takes it', () => {
    const list = new Container().get('ListRenderer');
    expect(list.of('list')).toBe(list);
  });

  test('gives way to the rule for factories', () => {
    expect(new Container().get('Reports').open('html')).toStrictEqual(new app.Pdf('html'));
    expect(new Container().alias('Report', 'Html').get('Reports').open('html')).toBeInstanceOf(app.Html);
  });

  test('is scoped by what it may select, and shows that in the graph', () => {
    const root = new Container();
    for (const scope of [root.createScope(), root.createScope()])
      expect(scope.get('Router').page('home').session).toBe(scope.get('Session'));
    expect(thrownBy(() => new Container().singleton('Router').createScope().get('Router')).code).toBe(
      'CAPTIVE',
    );
    expect(graph(root, 'Router').edges.filter(({ from }) => from === 'Router')).toMatchObject([
      { to: 'About', parameter: 'page', lazy: true },
      { to: 'Home', parameter: 'page', lazy: true },
    ]);
  });
});
