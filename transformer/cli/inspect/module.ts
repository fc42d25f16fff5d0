// Loads the container that a module exports, for `check` and `graph`.
import { pathToFileURL } from 'node:url';
import type { Container } from '../../../runtime/container/container.js';
import { hasScope } from '../../../runtime/run/scope.js';
import { insertionsFor, withInsertions } from '../../edits/text.js';
import { compileInMemory, serve } from '../../hosts/node/compile.js';
import type { CompiledModules } from '../../hosts/node/module-finder.js';
import { withProgress } from '../../hosts/shared/terminal.js';
import { statOf, whyUnreadable } from '../../model/disk.js';
import { SetupError } from '../../model/options.js';
import { absolute, folderOf, isTypeScript, realPath } from '../../model/paths.js';
import { findConfig } from '../../project/config.js';
import type { Pipeline } from '../../project/pipeline.js';
import { asFullContainer } from './mini.js';
import { askingFile, requestsIn } from './requests.js';
import type { Requests } from './requests.js';
import { readWhole, withWorkspace } from './whole-project.js';

const ADVICE = 'It should export the container and start nothing.';

export interface LoadedModule {
  container: Container;
  asked: Requests;
}

function containerIn(exported: Record<string, unknown>, name: string): Container {
  // A CommonJS module's exports arrive under `default`, its own default export among them.
  const all = { ...exported, ...(hasScope(exported.default) ? {} : (exported.default as object)) };
  const containers = Object.entries(all).filter((entry): entry is [string, Container] => hasScope(entry[1]));
  const distinct = new Set(containers.map(([, container]) => container));
  const chosen = distinct.size === 1 ? containers[0] : containers.find(([key]) => key === 'default');
  if (chosen) return chosen[1];
  throw new SetupError(
    containers[0]
      ? `${name} exports several containers (${containers.map(([key]) => key).join(', ')}). Make the one that you mean its default export.`
      : `${name} exports no container. Export one, as in "export const app = new Container()".`,
  );
}

export async function loadModule(
  name: string,
  names: string[],
  tsconfig: string | undefined,
  linksAll: boolean,
): Promise<LoadedModule> {
  const path = realPath(absolute(name));
  if (!statOf(path)?.isFile())
    throw new SetupError(`cannot find ${name}. Give the path of a module that exports a container.`);
  const reason = whyUnreadable(path);
  if (reason) throw new SetupError(`cannot read ${name}: ${reason}.`);
  const asker = isTypeScript(path) ? `${folderOf(path)}/plainwire-command.mjs` : undefined;
  let asked: Requests = { here: [], anywhere: [] };
  if (asker) {
    withWorkspace(findConfig(tsconfig ? process.cwd() : folderOf(path), tsconfig), (workspace) =>
      readWhole(() => [workspace.locate(path)?.state ?? workspace.main()]),
    );
    const addAsker = (pipeline: Pipeline, modules: CompiledModules): void => {
      asked = requestsIn(pipeline.index.accounts, path);
      const edits = pipeline.linkEditsOf(askingFile(asker, linksAll && !names[0] ? asked.anywhere : names));
      modules.set(asker, {
        code: withInsertions('', insertionsFor(edits)),
        format: 'module',
        imports: new Map(),
      });
    };
    serve(
      withProgress('Compiling', () =>
        compileInMemory(path, tsconfig, { check: 'off', types: undefined }, addAsker),
      ),
    );
  }

  // What the module prints must not end up in JSON or a diagram.
  const write = process.stdout.write;
  process.stdout.write = process.stderr.write.bind(process.stderr);
  // Ending the process must not pass for a clean check.
  const onExit = (): void => {
    process.stderr.write(`plainwire: ${name} ended the process while it loaded. ${ADVICE}\n`);
    process.exitCode = 1;
  };
  process.on('exit', onExit);
  try {
    const exported = (await import(pathToFileURL(path).href)) as Record<string, unknown>;
    if (asker) await import(pathToFileURL(asker).href);
    return { container: asFullContainer(containerIn(exported, name)), asked };
  } catch (error) {
    if (error instanceof SetupError) throw error;
    throw new SetupError(
      `${name} threw while it loaded. ${ADVICE}\n${(error as Error)?.stack ?? String(error)}`,
    );
  } finally {
    process.stdout.write = write;
    process.off('exit', onExit);
  }
}
