import { build } from 'esbuild';
import plainwire from 'plainwire/esbuild';

await build({
  entryPoints: ['src/main.ts'],
  outfile: 'dist/bundle.js',
  bundle: true,
  minify: true,
  format: 'esm',
  plugins: [plainwire()],
});
