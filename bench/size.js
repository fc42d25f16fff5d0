// What plainwire adds to a bundle and to start-up.
import { readFileSync, readdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { application } from './graphs.js';
import { CLI, createProject, interleaved, node, printTable, timed, whole, write } from './support.js';

const CLASSES = 1000;

const CONTAINERS = {
  plainwire: 'Container',
  '@inferdi/inferdi': 'Container',
  inversify: 'Container',
  'typed-inject': 'createInjector',
  awilix: 'createContainer',
  tsyringe: 'container',
};

function bundle(folder, contents, options) {
  const settings = {
    stdin: { contents, resolveDir: folder },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  };
  return buildSync({ ...settings, ...options }).outputFiles[0].text;
}

const gzipped = (text) => gzipSync(text, { level: 9 }).length;

export default function size() {
  const { files, byHand } = application(CLASSES);
  const folder = createProject(7, { ...files, 'src/hand.ts': byHand });
  printTable(
    ['container', 'bytes, minified and gzipped'],
    Object.entries(CONTAINERS).map(([name, exported]) => [
      name,
      whole(gzipped(bundle(folder, `export { ${exported} } from '${name}';`))),
    ]),
  );

  node(folder, 'node_modules/typescript/bin/tsc');
  renameSync(join(folder, 'dist'), join(folder, 'plain'));
  node(folder, CLI, 'build');
  const emitted = (output, main) =>
    readdirSync(join(folder, output), { recursive: true })
      .filter((name) => /C\d+\.js$/.test(name) || name === main)
      .reduce((sum, name) => sum + readFileSync(join(folder, output, name)).length, 0);
  const [wired, hand] = ['dist/main.js', 'plain/hand.js'].map((entry) =>
    bundle(folder, `import './${entry}';`, { external: ['plainwire'] }),
  );
  write(folder, { 'wired.js': bundle(folder, "import './dist/main.js';"), 'hand.js': hand });

  const starts = interleaved(
    15,
    ['dist/main.js', 'plain/hand.js', 'wired.js', 'hand.js'].map(
      (entry) => () => timed(() => node(folder, entry)),
    ),
  );
  const perClass = (values) => values.map((bytes) => whole(bytes / CLASSES));
  printTable(
    [`${whole(CLASSES)} classes`, 'plainwire', 'wired by hand'],
    [
      ['bytes a class, as emitted', ...perClass([emitted('dist', 'main.js'), emitted('plain', 'hand.js')])],
      ['bytes a class, minified', ...perClass([wired.length, hand.length])],
      ['bytes a class, minified and gzipped', ...perClass([gzipped(wired), gzipped(hand)])],
      ['process start to first `get`, as modules', ...starts.slice(0, 2).map((time) => `${whole(time)} ms`)],
      ['process start to first `get`, as one bundle', ...starts.slice(2).map((time) => `${whole(time)} ms`)],
    ],
  );
}
