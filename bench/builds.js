// What the plugin adds to a build, and how that grows.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { commandRows } from './command.js';
import { application } from './graphs.js';
import {
  CLI,
  RATIO_HEADER,
  TSC,
  build,
  createProject,
  interleaved,
  node,
  printTable,
  row,
  tsconfig,
  write,
} from './support.js';

const TSPC = 'node_modules/ts-patch/bin/tspc.js';
const sibling = (name) => fileURLToPath(new URL(name, import.meta.url));

/** Also shows that the build was right. From a bundle: Node cannot open 20,000 imports at once. */
function firstGet(folder) {
  if (!existsSync(join(folder, 'dist/bundle.js'))) {
    buildSync({
      absWorkingDir: folder,
      entryPoints: ['dist/main.js'],
      outfile: 'dist/bundle.js',
      bundle: true,
      format: 'esm',
    });
  }
  const result = JSON.parse(node(folder, 'dist/bundle.js'));
  assert.equal(result.text, 'OK0');
  return result.firstGet;
}

function peakMegabytes(folder) {
  node(folder, '--require', sibling('peak-memory.cjs'), TSPC);
  return Number(readFileSync(join(folder, 'peak-memory.txt'), 'utf8'));
}

export default function builds() {
  const [small, large] = [2000, 20_000].map((size) => ({
    6: createProject(6, application(size).files),
    7: createProject(7, application(size).files),
  }));
  // ts-patch patches the compiler on its first run, and keeps the result.
  build(small[6], TSPC);
  write(small[6], { 'bare.json': tsconfig([]) });
  const [tsc6, tspc, bareTspc] = interleaved(5, [
    () => build(small[6], TSC),
    () => build(small[6], TSPC),
    () => build(small[6], TSPC, '-p', 'bare.json'),
  ]);
  const [build7] = interleaved(7, [() => build(small[7], CLI, 'build')]);
  const rows = [
    row('`tspc` against `tsc`, TypeScript 6', tspc, tsc6),
    row('the same with no plugin, for ts-patch alone', bareTspc, tsc6),
    ...commandRows(),
  ];

  for (const bundler of ['esbuild', 'vite']) {
    for (const compiler of [6, 7]) {
      const { cold, rebuilds } = JSON.parse(node(small[compiler], sibling('rebuild.js'), bundler));
      for (const [edit, time] of Object.entries(rebuilds))
        rows.push(row(`${bundler}, TypeScript ${compiler}: editing ${edit} against cold`, time, cold));
      if (bundler !== 'esbuild') continue;
      const replayed = JSON.parse(node(small[compiler], sibling('rebuild.js'), 'replay'));
      rows.push(
        row('the same with a plugin that only replays stored text', replayed.rebuilds['a method'], cold),
      );
    }
  }

  const growth = '20,000 classes against 2,000';
  rows.push(
    row(`\`tspc\`, ${growth}`, build(large[6], TSPC), tspc),
    row(`\`plainwire build\`, ${growth}`, build(large[7], CLI, 'build'), build7),
    row(`peak memory of \`tspc\`, ${growth}`, peakMegabytes(large[6]), peakMegabytes(small[6]), 'MB'),
    row(`first \`get\`, ${growth}`, ...interleaved(5, [() => firstGet(large[7]), () => firstGet(small[7])])),
  );
  firstGet(large[6]);
  printTable(RATIO_HEADER, rows);
}
