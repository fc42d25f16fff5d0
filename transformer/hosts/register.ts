// node --import plainwire/register src/main.ts
import { existsSync } from 'node:fs';
import { SetupError } from '../project/options.js';
import { realPath } from '../project/paths.js';
import { compileInMemory, serve } from './node.js';

const [, script] = process.argv;

try {
  serve(
    compileInMemory(
      script && /\.[cm]?tsx?$/.test(script) && existsSync(script) ? realPath(script) : undefined,
    ),
  );
} catch (error) {
  if (!(error instanceof SetupError)) throw error;
  process.stderr.write(`${error.message}\n`);
  process.exit(1);
}
