// Defaults that autowiring replaces outside a constructor's own parameters.
import { expect, test } from 'vitest';
import { Project } from '../support/project.js';

test('the members of a dependency object and the parameters of a provider get the warnings of a parameter', async () => {
  const project = Project.create(7, {
    'src/main.ts': `
      import { Container, ref } from 'plainwire';
      export interface Clock { now(): number }
      export class Frozen implements Clock { now() { return 0 } }
      export class Account { balance = 0 }
      export class Log { write() {} }
      export class Page {
        seen: unknown[];
        constructor({ clock = Date, account }: { log: Log; clock?: Clock; account?: Account }) {
          this.seen = [clock === Date, !!account];
        }
      }
      export class Settled extends Page {}
      export class Timer { constructor(readonly isReal: boolean[]) {} }
      /** @provides */
      export const createTimer = (
        loose: Clock = Date,
        /** @ignoreInject */ kept: Clock = Date,
        /** @inject */ confirmed: Clock = Date,
      ) => new Timer([loose, kept, confirmed].map((clock) => clock === Date));

      const app = new Container({ createArgs: { Settled: { clock: undefined, account: ref('Account') } } });
      console.log(JSON.stringify([app.get(Page).seen, app.get(Settled).seen, app.get(Timer).isReal]));`,
  });
  const { status, output } = await project.build();
  expect(status).toBe(0);
  expect(output.match(/Parameter "\w+" of \w+/g).sort()).toEqual([
    'Parameter "account" of Page',
    'Parameter "clock" of Page',
    'Parameter "loose" of createTimer',
  ]);
  expect(output).toContain('To keep the default, add createArgs: { Page: { clock: undefined } }');
  expect(JSON.parse((await project.run('dist/main.js')).stdout)).toEqual([
    [false, true],
    [true, true],
    [false, true, false],
  ]);
});
