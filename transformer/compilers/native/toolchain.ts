// TypeScript 7, which runs in a process of its own. Every question crosses to it, so they are batched.
import type * as Ast from 'typescript-7/ast';
import type * as Fs from 'typescript-7/fs';
import type * as Native from 'typescript-7/sync';
import { isScriptFile, readScriptFile } from '../../model/components.js';
import type { LoadedProgram, ParsedConfig, ProgramLoader, ProgramRequest, Toolchain } from '../toolchain.js';
import { build } from './build.js';
import { nativeCompiler } from './compiler.js';
import { parseCommandLine, parseConfig } from './config.js';
import { emitFiles } from './emit.js';
import { LegacyTexts } from './encoding.js';
import { withUsablePipes } from './fifos.js';
import type { NativeModules, NativeProgram, SetUpDiagnostics } from './program.js';

/**
 * A project opened by its tsconfig sees its references as an editor does, through their source.
 * So wherever there are references, or the host or a flag changes an option, its files and options are
 * given explicitly.
 */
function programFor({ config, rootNames, withReferences, overrides }: ProgramRequest): object | undefined {
  if (withReferences && !config.references[0] && !config.hasFlags) return undefined;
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
function placeDiagnostics(api: Native.API, config: ParsedConfig, found: SetUpDiagnostics): SetUpDiagnostics {
  const snapshot = api.createSnapshot({ openProjects: [config.path] });
  try {
    const placed = setUpDiagnosticsOf(snapshot.getConfiguredProject(config.path)!);
    // Seen through their source, references never lack their output.
    if (!config.hasFlags) return placed.parsing[0] || placed.options[0] ? placed : found;
    // That project knows nothing of the flags, which may cause a fault or mend one.
    const place = (diagnostic: Native.Diagnostic): Native.Diagnostic[] => {
      const same = placed.options.filter(({ text }) => text === diagnostic.text);
      return same[0] ? same : [diagnostic];
    };
    return { parsing: found.parsing, options: found.options.flatMap(place) };
  } finally {
    snapshot.dispose();
  }
}

function createLoader(modules: NativeModules): ProgramLoader {
  const { api, native, fs } = modules;
  const legacy = new LegacyTexts();
  let previous: { onDisk: Native.Snapshot; decoded?: Native.Snapshot; key: string } | undefined;
  return {
    load(request): LoadedProgram {
      const { config, changed } = request;
      const explicitProgram = programFor(request) as Native.CreateSnapshotProgramParams | undefined;
      const key = JSON.stringify([config.path, explicitProgram]);
      const projectIn = (snapshot: Native.Snapshot): Native.Project =>
        explicitProgram ? snapshot.getProjects()[0]! : snapshot.getConfiguredProject(config.path)!;
      const base = changed && previous?.key === key ? previous.onDisk : undefined;
      const onDisk = base
        ? base.update({ fileNotifications: { changed: [...changed!] }, ensurePrograms: true })
        : api.createSnapshot(
            explicitProgram ? { createPrograms: [explicitProgram] } : { openProjects: [config.path] },
          );
      previous?.decoded?.dispose();
      previous?.onDisk.dispose();
      previous = { onDisk, key };

      const legacyTexts = legacy.of(projectIn(onDisk).program.getSourceFileNames(), base && changed);
      const scripts = request.rootNames
        .filter(isScriptFile)
        .map((file) => [file, readScriptFile(file)] as const);
      const layer = [...legacyTexts, ...scripts, ...(request.texts ?? [])];
      if (layer[0]) {
        const fileSystem = fs.createFileSystemLayer(layer);
        previous.decoded = onDisk.update({ fileSystem, ensurePrograms: true });
      }
      const snapshot = previous.decoded ?? onDisk;
      const project = projectIn(snapshot);
      const loaded: NativeProgram = {
        modules,
        snapshot,
        project,
        compiler: nativeCompiler(modules, project),
        legacyTexts,
        setUpDiagnostics() {
          const found = setUpDiagnosticsOf(project);
          return explicitProgram && (found.parsing[0] || found.options[0])
            ? placeDiagnostics(api, config, found)
            : found;
        },
      };
      return {
        compiler: loaded.compiler,
        build: (editsFor, emitRequest) => build(loaded, editsFor, emitRequest),
        syntaxErrors: () => native.formatDiagnostics(project.program.getSyntacticDiagnostics(), api),
        transpile: (files, editsFor) =>
          new Map(emitFiles(loaded, editsFor, files).map(({ source, text }) => [source!, text])),
      };
    },
  };
}

export function nativeToolchain(require: NodeJS.Require, version: string): Toolchain {
  const native = require('typescript/sync') as typeof Native;
  const api = withUsablePipes(() => new native.API({ cwd: process.cwd() }));
  const modules: NativeModules = {
    native,
    api,
    ast: require('typescript/ast') as typeof Ast,
    fs: require('typescript/fs') as typeof Fs,
  };
  return {
    version,
    parseConfig: (path, flags) => parseConfig(modules, path, flags),
    parseCommandLine: (words) => parseCommandLine(modules, words),
    createLoader: () => createLoader(modules),
    close() {
      try {
        api.close();
      } catch {
        // The process has ended already. The API closes its pipes all the same.
      }
    },
  };
}
