// The build's warnings about defaults, lists and extenders: where they stand, and what keeps them away.
import { expect, test } from 'vitest';
import { Project } from '../support/project.js';

/** Each line that ends in a comment must get one warning, which holds that text. */
const FILES = {
  'src/classes.ts': `
    export interface Clock { now(): number }
    export class Frozen implements Clock { now() { return 0; } }
    export class Tokens {
      constructor(
        clock: Clock = Date, // will get an autowired Frozen in place of its default
        /** @ignoreInject */ kept: Clock = Date,
        port: Port = 80 as Port, // will keep its default although Port is defined
        watchers: Watcher[] = [], // To collect Clicks,
        user?: User, // holds only data
      ) {}
    }
    export class MoreTokens extends Tokens {}
    export class Configured { constructor(clock: Clock = Date) {} }
    export class Made { constructor(clock: Clock = Date) {} }
    export class Aliased { constructor(clock: Clock = Date) {} }
    export class NeverAsked { constructor(clock: Clock = Date) {} }
    export type Port = number & { brand: 'port' };
    export class Watcher {}
    export class Clicks extends Watcher {}
    export class User { name = '' }

    export interface Reader { read(): string }
    export interface Writer { write(): string }
    export class Files implements Reader, Writer { read() { return ''; } write() { return ''; } }
    export class Backup { constructor(from: Reader, to: Writer) {} }`,
  'src/main.ts': `
    import { Container, token } from 'plainwire';
    import { Files, type Port, type Reader, type Writer } from './classes.js';
    const app = new Container({ createArgs: { Configured: { clock: Date } } }).set(token<Port>(), 1 as Port);
    app.get('Tokens');
    app.get('MoreTokens');
    app.get('Configured');
    app.make('Made', { clock: Date });
    new Container().alias('Clock', 'Frozen').get('Aliased');

    const logged = (inner: Reader): Reader => ({ read: () => inner.read() });
    const timed = <T extends object>(inner: T): T => new Proxy(inner, {});
    const extended = new Container();
    extended.extend(token<Reader>(), (inner) => ({ read: () => inner.read() })); // "to" of Backup (src/classes.ts) will get a wrapper that lacks write of Writer
    extended.extend('Reader', logged); // lacks write
    extended.extend(token<Reader>(), (inner) => inner);
    extended.extend(token<Reader>(), (inner) => { return timed(new Proxy(inner, {})); });
    extended.extend(token<Reader>(), () => new Files());
    extended.get('Backup');
    new Container().singleton(token<Reader>(), (c) => c.get(Files)).extend('Reader', logged).get('Backup');
    new Container().set(token<Writer>(), { write: () => "" }).extend('Reader', logged).get('Backup');`,
};

test.each([6, 7])('TypeScript %i warns once at each cause, and builds', async (compiler) => {
  const { status, output } = await Project.create(compiler, FILES).build();
  const expected = Object.entries(FILES).flatMap(([file, text]) =>
    text.split('\n').flatMap((line, index) => {
      const [, phrase] = line.split(' // ');
      return phrase ? [[`${file}(${index + 1}`, expect.stringContaining(phrase)]] : [];
    }),
  );
  const found = [...output.matchAll(/^(\S+),\d+\): warning (.*\n.*)/gm)].map((match) => match.slice(1));
  expect(found, output).toEqual(expected);
  expect(status).toBe(0);
});
