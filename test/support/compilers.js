// Builds projects from plainwire's source, in this process, over compilers that stay open.
import { relative } from 'node:path';
import { SolutionBuilder } from '../../transformer/cli/build/solution-builder.js';
import { SetupError } from '../../transformer/model/options.js';
import { findConfig } from '../../transformer/project/config.js';
import { loadToolchain } from '../../transformer/project/load-toolchain.js';

/** TypeScript 7 keeps every project that it has opened, and slows down as they pile up. */
const BUILDS_PER_COMPILER = 50;

/** By node_modules folder. */
const toolchains = new Map();

/** Messages give paths from the working folder, and TypeScript 7's process keeps the one that it starts in. */
function inFolder(folder, work) {
  const before = process.cwd();
  process.chdir(folder);
  try {
    return work();
  } finally {
    process.chdir(before);
  }
}

function toolchainOf({ modules }) {
  const home = `${modules}/..`;
  let open = toolchains.get(modules);
  if (!open || open.builds === BUILDS_PER_COMPILER) {
    open?.toolchain.close();
    open = { toolchain: inFolder(home, () => loadToolchain(`${home}/tsconfig.json`)), builds: 0 };
    toolchains.set(modules, open);
  }
  open.builds++;
  return open.toolchain;
}

/** Gives the `status` and `output` that `plainwire build` would, and each project's pipeline. */
export function build(project) {
  const toolchain = toolchainOf(project);
  return inFolder(project.folder, () => {
    try {
      const builder = new SolutionBuilder(toolchain, findConfig(process.cwd()));
      const { exitCode = 0, text = '' } = builder.build() ?? {};
      const fromHome = relative(`${project.modules}/..`, process.cwd());
      const output = text.replaceAll(new RegExp(`^${fromHome}/`, 'gm'), '');
      return { status: exitCode, output, pipelines: builder.states.map(({ pipeline }) => pipeline) };
    } catch (error) {
      if (!(error instanceof SetupError)) throw error;
      return { status: 1, output: `${error.message}\n` };
    }
  });
}
