import { expect, inject, test } from 'vitest';
import { Project } from '../support/project.js';

test("a generated file runs under Node's own type stripping", async () => {
  const project = Project.create(
    7,
    {
      'src/log.ts': `export interface Log { name: string }
        export class ConsoleLog implements Log { name = 'console'; }`,
      'src/Api.ts': `import type { Log } from './log.ts';
        export class Api { log: Log; constructor(log: Log) { this.log = log; } }`,
      'src/main.ts': `import { Container } from './wiring.ts';
        console.log(new Container().get('Api').log.name);`,
    },
    { compilerOptions: { plugins: [], noEmit: true, allowImportingTsExtensions: true } },
  );
  expect(await project.plainwire('generate')).toMatchObject({ status: 0 });
  for (const { node } of inject('nodes'))
    expect(await project.exec(node, ['src/main.ts'])).toMatchObject({ status: 0, stdout: 'console\n' });
});
