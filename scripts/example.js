// Builds examples/basic against this checkout, and runs it.
import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const checkout = fileURLToPath(new URL('..', import.meta.url));
const example = join(checkout, 'examples/basic');
const link = join(example, 'node_modules/plainwire');

mkdirSync(join(link, '..'), { recursive: true });
rmSync(link, { recursive: true, force: true });
symlinkSync(checkout, link, 'junction');

// By path: both versions of ts-patch are installed, and either could own the `tspc` command.
const tspc = join(checkout, 'node_modules/ts-patch/bin/tspc.js');
for (const script of [tspc, 'dist/main.js'])
  execFileSync(process.execPath, [script], { cwd: example, stdio: 'inherit' });
