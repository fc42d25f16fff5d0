// TypeScript 7.0, whose API can read a program but cannot emit one.
import type * as Early from 'typescript-7.0/unstable/sync';
import { SetupError } from '../../model/options.js';
import { folderOf } from '../../model/paths.js';
import { cast, compilerWith } from '../native/compiler.js';
import type { ProgramLoader, Toolchain } from '../toolchain.js';
import { configParser } from './config.js';
import { formatError } from './diagnostics.js';
import { queriesOf } from './queries.js';
import { Server } from './server.js';

function refuseToEmit(): never {
  throw new SetupError(
    'this needs the compiler to emit JavaScript, which the API of TypeScript 7.0 cannot do: run "npm install --save-dev typescript@latest".',
  );
}

function createLoader(server: Server, ast: unknown): ProgramLoader {
  let previous: { path: string; text: string; release(): void } | undefined;
  return {
    load({ config, rootNames, withReferences, changed, texts }) {
      // Only a build sees references through their output.
      if (withReferences) refuseToEmit();
      // References are not inherited, so this program reads their source.
      const text = JSON.stringify({ extends: config.path, files: rootNames, include: [] });
      const kept = changed && previous?.text === text ? previous.path : undefined;
      if (previous && !kept) server.close(previous.path);
      const path = kept ?? server.addFile(folderOf(config.path), '.json', text);
      server.texts = texts;
      const { project, release } = server.open(path, changed);
      previous?.release();
      previous = { path, text, release };
      const queries = queriesOf(server, project, config.path);
      return {
        compiler: compilerWith(queries, cast({ native: server.native, ast }), cast(project)),
        syntaxErrors: () => project.program.getSyntacticDiagnostics().map(formatError).join(''),
        build: refuseToEmit,
        transpile: refuseToEmit,
      };
    },
  };
}

export function readOnlyToolchain(require: NodeJS.Require, version: string): Toolchain {
  const server = new Server(require('typescript/unstable/sync') as typeof Early);
  return {
    version,
    parseConfig: configParser(server),
    parseCommandLine: refuseToEmit,
    createLoader: () => createLoader(server, require('typescript/unstable/ast')),
    close() {
      try {
        server.api.close();
      } catch {
        // The process has ended already.
      }
    },
  };
}
