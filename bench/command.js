// `plainwire build` against `tsc` on TypeScript 7: from nothing, and after no change.
import assert from 'node:assert/strict';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { application } from './graphs.js';
import {
  CLI,
  RATIO_HEADER,
  TSC,
  build,
  checkout,
  createProject,
  interleaved,
  node,
  printTable,
  row,
  timed,
  tsconfig,
  write,
} from './support.js';

const ROUNDS = 7;

function rxjsProject() {
  const config = tsconfig();
  Object.assign(config.compilerOptions, {
    module: 'esnext',
    moduleResolution: 'bundler',
    lib: ['esnext', 'dom'],
  });
  const folder = createProject(7, { 'tsconfig.json': config });
  cpSync(join(checkout, 'node_modules/rxjs/src'), join(folder, 'src'), { recursive: true });
  // It has one type error against today's DOM types, and a failed build would be no fair measure.
  const socket = 'src/internal/observable/dom/WebSocketSubject.ts';
  write(folder, { [socket]: `// @ts-nocheck\n${readFileSync(join(folder, socket), 'utf8')}` });
  return folder;
}

/** Each tool has an output folder of its own, so that neither undoes the other's work. */
function afterNoChange(folder, rounds) {
  const commands = Object.entries({ ours: [CLI, 'build'], theirs: [TSC] }).map(([name, command]) => {
    const compilerOptions = { incremental: true, outDir: name, tsBuildInfoFile: `${name}.tsbuildinfo` };
    write(folder, { [`${name}.json`]: { extends: './tsconfig.json', compilerOptions } });
    return () => node(folder, ...command, '-p', `${name}.json`);
  });
  for (const command of commands) command();
  return interleaved(
    rounds,
    commands.map((command) => () => timed(command)),
  );
}

export function commandRows(rounds = ROUNDS) {
  const projects = [
    ["rxjs's source", rxjsProject(), 'dist/internal/Subject.js'],
    ['2,000 classes', createProject(7, application(2000).files), 'dist/main.js'],
  ];
  return projects.flatMap(([name, folder, wiredFile]) => {
    const [tsc, ours] = interleaved(rounds, [() => build(folder, TSC), () => build(folder, CLI, 'build')]);
    assert.match(readFileSync(join(folder, wiredFile), 'utf8'), /\$plainwire|\$pw/);
    return [
      row(`\`plainwire build\` against \`tsc\` 7, ${name}`, ours, tsc),
      row('the same with `incremental`, after no change', ...afterNoChange(folder, rounds)),
    ];
  });
}

export default function command() {
  printTable(RATIO_HEADER, commandRows());
}
