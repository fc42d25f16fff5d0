// plainwire/register under `node --watch` and `tsx watch`, beyond the edits that every watcher is put through.
import { mkdirSync, readdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PATIENCE, startNode } from '../support/processes.js';
import { Project, tsconfig } from '../support/project.js';
import { REGISTER } from './support.js';

const mailer = (text) => `export class Mailer { text = '${text}'; }`;

const MAIN =
  "import { Container } from 'plainwire';\nconsole.log('ran', new Container().get('Mailer').text);";

const WATCHERS = {
  'node --watch': () => ['--watch'],
  'tsx watch': ({ modules }) => [join(modules, 'tsx/dist/cli.mjs'), 'watch'],
};

/** With a temporary folder of its own, so that what is left there can be seen. */
function startWatcher(project, watcher = 'node --watch', env = {}) {
  const temporary = new Project(7).folder;
  const args = [...WATCHERS[watcher](project), ...REGISTER, 'src/main.ts'];
  const started = startNode(project, args, { TMPDIR: temporary, ...env });
  return {
    started,
    leftOver: () => readdirSync(temporary).filter((name) => name.startsWith('plainwire')),
    runs: () => started.output.match(/ran \w+/g),
    expectOutput: (text) => expect.poll(() => started.output, PATIENCE).toContain(text),
  };
}

test.each(Object.keys(WATCHERS))(
  '%s recovers from a bad first start, and leaves nothing behind',
  async (watcher) => {
    const project = Project.create(7, { 'src/main.ts': MAIN }, { plugin: { chek: 'off' } });
    const { started, leftOver, expectOutput } = startWatcher(project, watcher);
    await expectOutput('unknown option "chek"');
    project.write({ 'tsconfig.json': tsconfig() });
    await expectOutput('NOT_FOUND');
    project.write({ 'src/mail/Mailer.ts': mailer('first') });
    await expectOutput('ran first');
    // As some editors save.
    for (const text of ['second', 'third']) {
      project.write({ draft: mailer(text) });
      renameSync(project.path('draft'), project.path('src/mail/Mailer.ts'));
      await expectOutput(`ran ${text}`);
    }

    expect(leftOver()).toHaveLength(1);
    started.child.kill();
    // The watching process holds the same output open, so this waits for it too.
    await started.ended;
    expect(leftOver()).toEqual([]);
  },
);

test('a program that writes logs, tests and its own types is not restarted by that', async () => {
  const types = 'export type Generated = 1;';
  const project = Project.create(7, {
    'src/generated.ts': types,
    'src/Mailer.ts': mailer('first'),
    'src/Mailer.test.ts': 'export {};',
    'scripts/seed.ts': 'export {};',
    'src/main.ts': `import { writeFileSync } from 'node:fs';
${MAIN}
let writes = 0;
const timer = setInterval(() => {
  writeFileSync('src/generated.ts', '${types}');
  for (const file of ['src/app.log', 'src/Mailer.test.ts', 'scripts/seed.ts', 'dist/a.ts']) writeFileSync(file, '// ' + writes);
  if (++writes < 10) return;
  clearInterval(timer);
  console.log('wrote');
}, 200);`,
  });
  mkdirSync(project.path('dist'));
  const { runs, expectOutput } = startWatcher(project, 'tsx watch');
  await expectOutput('wrote');
  expect(runs()).toEqual(['ran first']);
  project.write({ 'src/Mailer.ts': mailer('second') });
  await expectOutput('ran second');
});

test('without a temporary folder the program runs, and says what will not work', async () => {
  const project = Project.create(7, { 'src/main.ts': MAIN, 'src/Mailer.ts': mailer('first') });
  const { expectOutput } = startWatcher(project, 'node --watch', { TMPDIR: project.path('package.json') });
  await expectOutput('ran first');
  await expectOutput('may not restart the program');
});
