// TypeScript 7, which runs in a process of its own. Every question crosses to it, so they are batched.
import type ts from 'typescript';
import type * as Ast from 'typescript-7/ast';
import type * as Fs from 'typescript-7/fs';
import type * as Native from 'typescript-7/sync';
import { nativeCompiler } from './native-compiler.js';
import { pluginsIn, readConfigChain } from './native-config.js';
import { build, emitJavaScript } from './native-emit.js';
import type { NativeProgram, SetUpDiagnostics } from './native-emit.js';
import type { LoadedProgram, ParsedConfig, ProgramLoader, ProgramRequest, Toolchain } from './toolchain.js';

export interface NativeModules {
  native: typeof Native;
  ast: typeof Ast;
  fs: typeof Fs;
  api: Native.API;
}

/**
 * A project opened by its tsconfig sees its references as an editor does, through their source.
 * So wherever there are references, or the host has a say, the program is spelt out.
 */
function programFor({ config, rootNames, withReferences, overrides }: ProgramRequest): object | undefined {
  if (withReferences && !config.references[0]) return undefined;
  return {
    rootFiles: rootNames,
    compilerOptions: { ...config.options, ...overrides, disableSourceOfProjectReferenceRedirect: true },
    options: withReferences
      ? { projectReferences: config.references, configFileParsingDiagnostics: config.errors }
      : undefined,
  };
}

const setUpDiagnosticsOf = ({ program }: Native.Project): SetUpDiagnostics => ({
  parsing: program.getConfigFileParsingDiagnostics(),
  options: [...program.getProgramDiagnostics(), ...program.getGlobalDiagnostics()],
});

/** Only a project opened by its tsconfig can say where in that file a fault stands. */
function placedDiagnostics(api: Native.API, configPath: string): SetUpDiagnostics {
  const snapshot = api.createSnapshot({ openProjects: [configPath] });
  try {
    return setUpDiagnosticsOf(snapshot.getConfiguredProject(configPath)!);
  } finally {
    snapshot.dispose();
  }
}

function createLoader(modules: NativeModules): ProgramLoader {
  const { api, native } = modules;
  let previous: { snapshot: Native.Snapshot; key: string } | undefined;
  return {
    load(request): LoadedProgram {
      const { config, changed } = request;
      const spelt = programFor(request) as Native.CreateSnapshotProgramParams | undefined;
      const key = JSON.stringify([config.path, spelt]);
      const snapshot =
        changed && previous?.key === key
          ? previous.snapshot.update({ fileNotifications: { changed: [...changed] }, ensurePrograms: true })
          : api.createSnapshot(spelt ? { createPrograms: [spelt] } : { openProjects: [config.path] });
      previous?.snapshot.dispose();
      previous = { snapshot, key };

      const project = spelt ? snapshot.getProjects()[0]! : snapshot.getConfiguredProject(config.path)!;
      const loaded: NativeProgram = {
        modules,
        snapshot,
        project,
        compiler: nativeCompiler(modules, project),
        setUpDiagnostics() {
          const found = setUpDiagnosticsOf(project);
          if (!spelt || !(found.parsing[0] || found.options[0])) return found;
          const placed = placedDiagnostics(api, config.path);
          // Seen through their source, references never lack their output.
          return placed.parsing[0] || placed.options[0] ? placed : found;
        },
      };
      return {
        compiler: loaded.compiler,
        build: (editsFor, settings) => build(loaded, editsFor, settings),
        syntaxErrors: () => native.formatDiagnostics(project.program.getSyntacticDiagnostics(), api),
        transpile: (files, editsFor) =>
          new Map(emitJavaScript(loaded, editsFor, files).map(({ source, text }) => [source!, text])),
      };
    },
  };
}

export function nativeToolchain(require: NodeJS.Require, version: string): Toolchain {
  const native = require('typescript/sync') as typeof Native;
  const api = new native.API({ cwd: process.cwd() });
  const modules: NativeModules = {
    native,
    api,
    ast: require('typescript/ast') as typeof Ast,
    fs: require('typescript/fs') as typeof Fs,
  };
  return {
    version,
    parseConfig(path): ParsedConfig {
      const parsed = api.parseConfigFile(path);
      const chain = readConfigChain(api, path);
      return {
        path,
        bases: [...chain.keys()].slice(1),
        fileNames: parsed.fileNames,
        options: parsed.options as unknown as ts.CompilerOptions,
        references: parsed.projectReferences ?? [],
        plugins: pluginsIn(chain),
        errors: parsed.errors,
      };
    },
    createLoader: () => createLoader(modules),
    close: () => api.close(),
  };
}
