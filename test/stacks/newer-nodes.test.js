import { join } from 'node:path';
import { expect, inject, test } from 'vitest';
import { createApp } from '../support/edits.js';

test.for(inject('nodes'))('every entry loads on $name, and builds there', async ({ node, major }) => {
  const project = createApp(7).write({
    'entries.mjs': `import { createRequire } from 'node:module';
const require = createRequire(import.meta.url);
for (const entry of Object.keys(require('plainwire/package.json').exports)) {
  if (/register|json/.test(entry)) continue;
  await import('plainwire' + entry.slice(1));
  require('plainwire' + entry.slice(1));
}
const plugins = [require('plainwire/esbuild')()];
await require('esbuild').build({ entryPoints: ['src/main.ts'], outdir: 'out', bundle: true, plugins });
console.log(process.versions.node.split('.')[0]);`,
  });
  const run = async (...args) => (await project.exec(node, args)).output;
  expect(await run('entries.mjs')).toBe(`${major}\n`);
  expect(await run(join(project.modules, 'plainwire/dist/cli.js'), 'build')).toBe('');
  for (const output of ['./dist/main.js', './out/main.js'])
    expect(await run('--import', output, '--print', 'result')).toBe('smtp memory Log\n');
});
