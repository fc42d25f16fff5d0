// Compiles and serves the project of the script that Node was asked to run.
import { existsSync } from 'node:fs';
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';
import { SetupError } from '../../model/options.js';
import { isTestFile, packageAround } from '../../model/packages.js';
import { absolute, folderOf, isInstalled, isTypeScript, realPath } from '../../model/paths.js';
import { loadToolchain } from '../../project/load-toolchain.js';
import type { Workspace } from '../../project/workspace.js';
import { compileAndClose, openWorkspace, serve } from './compile.js';
import { sourcesOf } from './module-finder.js';
import type { CompiledModules } from './module-finder.js';
import { restartsInWatchMode } from './watch-mode.js';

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

function compile(entry: string | undefined): CompiledModules {
  const restarts = restartsInWatchMode();
  restarts?.loadSignal();
  const realEntry = entry && realPath(entry);
  let workspace: Workspace | undefined;
  try {
    workspace = openWorkspace(realEntry, entry && configThroughLink(entry));
    return compileAndClose(workspace, realEntry);
  } finally {
    // After a fault too, so that mending it starts the program.
    const folder = workspace ? folderOf(workspace.configPath) : realPath('.');
    restarts?.follow({
      folder,
      states: workspace?.lastGoodStates ?? [],
      isTest: !!realEntry && isTestFile(packageAround(folder), realEntry),
    });
  }
}

/** Node copies what is stored under this key to each worker that the thread starts. */
const MODULES_KEY = 'plainwire/register';

/** In a worker, those of the thread that started it, unless its entry is TypeScript that they lack. */
function inheritedModules(entry: string | undefined): CompiledModules | undefined {
  const modules = getEnvironmentData(MODULES_KEY) as CompiledModules | undefined;
  return !entry || modules?.has(entry) || modules?.has(realPath(entry)) ? modules : undefined;
}

export function serveScript(): CompiledModules {
  try {
    const entry = entryOf(process.argv[1]);
    const modules = inheritedModules(entry) ?? compile(entry);
    serve(modules);
    setEnvironmentData(MODULES_KEY, modules);
    return modules;
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    process.stderr.write(`${error.message}\n`);
    process.exit(1);
  }
}
