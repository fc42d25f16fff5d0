// npm run bench [-- startup speed members size builds command soak]. docs/performance.md gives the method.
// In startup, speed and size, BENCH_ONLY (a regular expression) picks contestants. BENCH_ROUNDS sets the
// rounds of the first two.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';

const PARTS = ['startup', 'speed', 'members', 'size', 'builds', 'command', 'soak'];
// `builds` includes the rows of `command`.
const wanted = process.argv.length > 2 ? process.argv.slice(2) : PARTS.filter((part) => part !== 'command');
const unknown = wanted.find((part) => !PARTS.includes(part));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". The parts are ${PARTS.join(', ')}.`);
  process.exit(1);
}

const folder = fileURLToPath(new URL('.', import.meta.url));
if (!existsSync(`${folder}node_modules`)) execSync('npm ci', { cwd: folder, stdio: 'inherit' });

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
for (const part of wanted) await (await import(`./${part}.js`)).default();
