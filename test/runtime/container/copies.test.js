// Each CommonJS entry holds a copy of the planner, and all of them work on the same links.
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { compile } from '../../support/compile.js';

test('validate leaves the containers that follow as they would be', async () => {
  const project = await compile({
    'package.json': { name: 'app', type: 'commonjs' },
    'src/main.ts': `import type { Container } from 'plainwire';
      export class Log {}
      export class Users { constructor(readonly log: Log) {} }
      export const link = (app: Container) => app.get('Users');`,
  });
  const require = createRequire(project.path('package.json'));
  const { Container } = require('plainwire');
  const { validate } = require('plainwire/inspect');
  require('./dist/main.js');
  expect(validate(new Container(), 'Log')).toEqual([]);
  const logs = [1, 2, 3].map(() => new Container().get('Users').log);
  expect(logs.map((log) => log.constructor.name)).toEqual(['Log', 'Log', 'Log']);
  expect(new Set(logs).size).toBe(3);
});
