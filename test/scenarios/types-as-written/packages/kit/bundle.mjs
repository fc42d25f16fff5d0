import { rmSync, writeFileSync } from 'node:fs';
import { generateDtsBundle } from 'dts-bundle-generator';
import { build } from 'esbuild';
import plainwire from 'plainwire/esbuild';

rmSync('dist', { recursive: true });
const options = { entryPoints: ['src/index.ts'], bundle: true, minify: true, packages: 'external' };
await build({ ...options, format: 'esm', outfile: 'dist/index.js', plugins: [plainwire()] });
await build({ ...options, format: 'cjs', outfile: 'dist/index.cjs', plugins: [plainwire()] });
const [declarations] = generateDtsBundle([{ filePath: 'src/index.ts', output: { exportReferencedTypes: false } }]);
writeFileSync('dist/index.d.ts', declarations);
