// Throw-away projects, and the reporting that all benchmarks share.
import { execFileSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const checkout = fileURLToPath(new URL('..', import.meta.url));

export function write(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
  }
}

export const tsconfig = (plugins = [{ transform: 'plainwire/transformer', transformProgram: true }]) => ({
  compilerOptions: {
    target: 'es2022',
    module: 'nodenext',
    strict: true,
    types: [],
    rootDir: 'src',
    outDir: 'dist',
    plugins,
  },
  include: ['src'],
});

const projects = [];
process.on('exit', () => {
  for (const folder of projects) rmSync(folder, { recursive: true, force: true });
});

/** A project with the built package, the peers and TypeScript 6 or 7 installed. It is removed at exit. */
export function createProject(compiler, files) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'plainwire-bench-')));
  if (!process.env.KEEP_BENCH_PROJECTS) projects.push(folder);
  write(folder, {
    'package.json': { name: 'app', private: true, type: 'module' },
    'tsconfig.json': tsconfig(),
    ...files,
  });
  for (const part of ['package.json', 'dist'])
    cpSync(join(checkout, part), join(folder, 'node_modules/plainwire', part), { recursive: true });
  const links = new Map(
    ['bench/node_modules', 'node_modules']
      .filter((modules) => existsSync(join(checkout, modules)))
      .flatMap((modules) =>
        // The project's caches are its own.
        readdirSync(join(checkout, modules))
          .filter((name) => name !== '.cache')
          .map((name) => [name, join(checkout, modules, name)]),
      ),
  );
  if (compiler === 7) links.set('typescript', links.get('typescript-7'));
  for (const [name, target] of links) symlinkSync(target, join(folder, 'node_modules', name), 'junction');
  return folder;
}

export const node = (folder, ...args) =>
  execFileSync(process.execPath, args, { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 28 });

export const CLI = 'node_modules/plainwire/dist/cli.js';

export const TSC = 'node_modules/typescript/bin/tsc';

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export function timed(run) {
  const start = performance.now();
  run();
  return performance.now() - start;
}

/** The time of a build from nothing. */
export function build(folder, ...args) {
  rmSync(join(folder, 'dist'), { recursive: true, force: true });
  return timed(() => node(folder, ...args));
}

/** The median of each job, over rounds in which every job runs once. */
export function interleaved(rounds, jobs) {
  const results = jobs.map(() => []);
  for (let round = 0; round < rounds; round++) jobs.forEach((job, index) => results[index].push(job()));
  return results.map(median);
}

export const whole = (number) => Math.round(number).toLocaleString('en');

export const RATIO_HEADER = ['', 'Measured', 'Against', 'Ratio'];

export const row = (title, measured, base, unit = 'ms') => [
  title,
  `${whole(measured)} ${unit}`,
  `${whole(base)} ${unit}`,
  `${(measured / base).toFixed(2)}×`,
];

/** As Markdown, ready for the docs. */
export function printTable(header, rows) {
  const widths = header.map((_, column) =>
    Math.max(...[header, ...rows].map((row) => String(row[column]).length)),
  );
  const line = (cells) =>
    `| ${cells.map((cell, column) => String(cell).padEnd(widths[column])).join(' | ')} |`;
  console.log(
    ['', line(header), line(widths.map((width) => '-'.repeat(width))), ...rows.map(line)].join('\n'),
  );
}
