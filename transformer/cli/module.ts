// Loads the container that a module exports, for `check` and `graph`.
import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { Container } from '../../runtime/container.js';
import { SCOPE } from '../../runtime/scope.js';
import { tokenOf } from '../check/steps.js';
import { insertionsFor, withInsertions } from '../emit/text.js';
import { compileInMemory, serve } from '../hosts/node.js';
import type { FileModel, Model, Site } from '../model.js';
import { SetupError } from '../project/options.js';
import { absolute, folderOf, realPath } from '../project/paths.js';
import { isTypeScript } from '../project/workspace.js';
import { withProgress } from './terminal.js';

export interface LoadedModule {
  container: Container;
  /** What the source asks of the container: in the module itself, and in the whole project. */
  asked: { here: string[]; anywhere: string[] };
}

/** The literal requests made of the module's container and its scopes, where it has exactly one. */
function requestsIn({ files }: Model, entry: string): LoadedModule['asked'] {
  const sites = [...files.values()].flatMap((file) => (file.isTest ? [] : file.sites));
  const rootsIn = (paths: string[]): Site[] =>
    sites.filter(({ creates, span }) => creates?.isRoot && paths.includes(span.file));
  const roots = rootsIn([entry])[0]
    ? rootsIn([entry])
    : rootsIn([...(files.get(entry)?.imports.values() ?? [])]);
  const family = new Set(roots.length === 1 && roots[0]!.container ? [roots[0]!.container] : []);
  for (const id of family)
    for (const { creates, container } of sites) if (creates?.parent === id) family.add(container!);
  const tokensOf = (among: Site[]): string[] => [
    ...new Set(
      among.flatMap(({ actions }) =>
        actions.flatMap((action) => (action.verb === 'ask' && tokenOf(action.token)) || []),
      ),
    ),
  ];
  const asking = sites.filter(({ container }) => container && family.has(container));
  return {
    here: tokensOf(
      asking.filter(
        ({ span, container, guarded }) =>
          span.file === entry && container === roots[0]!.container && !guarded,
      ),
    ),
    anywhere: tokensOf(asking),
  };
}

/** An empty file that asks for the tokens, so that their classes are linked. */
function askingFile(path: string, tokens: string[]): FileModel {
  const span = { file: path, start: 0, end: 0 };
  const anchor = { at: 0, statementEnd: 0, unterminated: false };
  const token = {
    span,
    names: tokens.filter((name) => name[0] !== '#'),
    keys: tokens.filter((name) => name[0] === '#'),
    patterns: [],
  };
  const site: Site = {
    span,
    anchor,
    actions: [{ verb: 'probe', token }],
    body: path,
    unconditional: true,
    eager: true,
    guarded: false,
  };
  return {
    path,
    origin: 'plainwire:command',
    text: '',
    isTest: false,
    isOwn: true,
    types: [],
    externals: [],
    imports: new Map(),
    sites: [site],
    tokens: [],
    linkAnchor: anchor,
    typeSamples: [],
    diagnostics: [],
  };
}

function containerIn(exported: Record<string, unknown>, name: string): Container {
  const isContainer = (value: unknown): value is Container => SCOPE in Object(value);
  const all = { ...(isContainer(exported.default) ? {} : (exported.default as object)), ...exported };
  const containers = Object.entries(all).filter((entry): entry is [string, Container] =>
    isContainer(entry[1]),
  );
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
  if (!existsSync(path))
    throw new SetupError(`cannot find ${name}. Give the path of a module that exports a container.`);
  const asker = isTypeScript(path) ? `${folderOf(path)}/plainwire-command.mjs` : undefined;
  let asked: LoadedModule['asked'] = { here: [], anywhere: [] };
  if (asker) {
    const { modules, state } = withProgress('Compiling', () =>
      compileInMemory(path, tsconfig, { check: 'off', types: undefined }),
    );
    asked = requestsIn(state.wiring.model, path);
    const edits = state.wiring.linkEditsOf(askingFile(asker, linksAll && !names[0] ? asked.anywhere : names));
    serve(
      modules.set(asker, {
        code: withInsertions('', insertionsFor(edits)),
        format: 'module',
        imports: new Map(),
      }),
    );
  }

  // What the module prints must not end up in JSON or a diagram.
  const write = process.stdout.write;
  process.stdout.write = process.stderr.write.bind(process.stderr);
  try {
    const exported = (await import(pathToFileURL(path).href)) as Record<string, unknown>;
    if (asker) await import(pathToFileURL(asker).href);
    return { container: containerIn(exported, name), asked };
  } catch (error) {
    if (error instanceof SetupError) throw error;
    throw new SetupError(
      `${name} threw while it loaded. It should export the container and start nothing.\n${(error as Error)?.stack ?? String(error)}`,
    );
  } finally {
    process.stdout.write = write;
  }
}
