// The commands of the stacks, and an application to give them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const BINARIES = { bun: '@oven/bun-linux-x64/bin/bun', deno: '@deno/linux-x64-glibc/deno' };

export const NO_TELEMETRY = { DO_NOT_TRACK: '1', NEXT_TELEMETRY_DISABLED: '1', DENO_NO_UPDATE_CHECK: '1' };

/** The program and the first arguments that start a tool. */
export function commandOf({ modules }, tool) {
  if (tool in BINARIES) return [join(modules, BINARIES[tool])];
  if (tool === 'node') return [process.execPath];
  const { bin } = JSON.parse(readFileSync(join(modules, tool, 'package.json'), 'utf8'));
  return [process.execPath, join(modules, tool, bin[tool] ?? bin)];
}

/** Runs a line such as `npx jest --coverage`. */
export function run(project, line, env) {
  const [tool, ...args] = line.replace(/^npx /, '').split(' ');
  const [program, ...first] = commandOf(project, tool);
  return project.exec(program, [...first, ...args], {
    ...NO_TELEMETRY,
    DENO_DIR: project.path('.deno'),
    ...env,
  });
}

export const mailer = (name, sends) => `import type { Mailer } from './Mailer.js';
export class ${name} implements Mailer { send() { return '${sends}'; } }`;
