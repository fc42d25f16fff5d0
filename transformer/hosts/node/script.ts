// Compiles and serves the project of the script that Node was asked to run.
import { existsSync } from 'node:fs';
import { SetupError } from '../../model/options.js';
import { absolute, folderOf, isInstalled, isTypeScript, realPath } from '../../model/paths.js';
import { loadToolchain } from '../../project/load-toolchain.js';
import { compileInMemory, serve } from './compile.js';
import { sourcesOf } from './module-finder.js';
import type { CompiledModules } from './module-finder.js';

/** A program that starts a worker or a child process names the built file. */
function entryOf(script: string | undefined): string | undefined {
  if (!script) return undefined;
  const path = absolute(script);
  const entry = [path, ...sourcesOf(path)].find((file) => existsSync(file));
  return entry && isTypeScript(entry) ? entry : undefined;
}

/** The tsconfig that includes the entry through a link. The link's target may lie outside the project. */
function configThroughLink(entry: string): string | undefined {
  if (realPath(entry) === entry || isInstalled(entry)) return undefined;
  let folder = folderOf(entry);
  while (!existsSync(`${folder}/tsconfig.json`)) {
    if (folder === folderOf(folder)) return undefined;
    folder = folderOf(folder);
  }
  const path = absolute(folder, 'tsconfig.json');
  const toolchain = loadToolchain(realPath(path));
  try {
    return toolchain.parseConfig(path).fileNames.includes(entry) ? path : undefined;
  } finally {
    toolchain.close();
  }
}

export function serveScript(): CompiledModules {
  try {
    const entry = entryOf(process.argv[1]);
    const modules = compileInMemory(entry && realPath(entry), entry && configThroughLink(entry));
    serve(modules);
    return modules;
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    process.stderr.write(`${error.message}\n`);
    process.exit(1);
  }
}
