// The ts-patch plugin, for TypeScript 5 and 6.
import { createHash } from 'node:crypto';
import type ts from 'typescript';
import { classicCompiler, classicToolchain, emitWithEdits, twinOf } from '../compilers/classic.js';
import { checkVersion } from '../compilers/toolchain.js';
import type { ParsedConfig } from '../compilers/toolchain.js';
import { treeTransformer } from '../emit/tree.js';
import type { Diagnostic } from '../model.js';
import { configsFrom, readSettingsFor, typesFileOf, writeNamesFile } from '../project/config.js';
import { SetupError, checkOptions } from '../project/options.js';
import type { PluginOptions } from '../project/options.js';
import { absolute, folderOf } from '../project/paths.js';
import { Reader } from '../read/reader.js';
import { Wiring } from '../wiring.js';
import { formatDiagnostic, isError, messageOf, usesColour } from './report.js';
import { emittedStyle } from './specifiers.js';

interface Extras {
  ts: typeof ts;
  addDiagnostic?(diagnostic: ts.Diagnostic): unknown;
}

/** Outside the range that TypeScript uses. */
const DIAGNOSTIC_CODE = 990001;

function configOf(program: ts.Program): ParsedConfig {
  const options = program.getCompilerOptions();
  return {
    path: absolute(
      program.getCurrentDirectory(),
      (options.configFilePath as string | undefined) ?? 'tsconfig.json',
    ),
    fileNames: program.getRootFileNames(),
    options,
    references: program.getProjectReferences() ?? [],
    plugins: undefined,
    errors: [],
  };
}

function wire(typescript: typeof ts, program: ts.Program, options: PluginOptions): Wiring {
  checkVersion(typescript.version);
  const config = configOf(program);
  const referenced = configsFrom(classicToolchain(typescript), config).slice(0, -1);
  const compiler = classicCompiler(typescript, program);
  const model = new Reader().read(compiler, readSettingsFor(config, options, referenced));
  return new Wiring(model, {
    options,
    folder: folderOf(config.path),
    style: emittedStyle(config.options, { compiler }),
  });
}

/** Prints the warnings, since tsc fails on a diagnostic of any category, and returns the errors. */
function report(
  typescript: typeof ts,
  program: ts.Program,
  wiring: Wiring,
  extra: Diagnostic[] = [],
): ts.Diagnostic[] {
  const diagnostics = [...extra, ...wiring.diagnostics()];
  for (const warning of diagnostics.filter((diagnostic) => !isError(diagnostic))) {
    process.stdout.write(`${formatDiagnostic(warning, wiring.model, usesColour(process.stdout))}\n`);
  }
  return diagnostics.filter(isError).map((diagnostic) => ({
    category: typescript.DiagnosticCategory.Error,
    code: DIAGNOSTIC_CODE,
    file: diagnostic.span && program.getSourceFile(diagnostic.span.file),
    start: diagnostic.span?.start,
    length: diagnostic.span && diagnostic.span.end - diagnostic.span.start,
    messageText: messageOf(diagnostic).replaceAll('\n', '\n  '),
  }));
}

type Versioned = ts.SourceFile & { version?: string };

const digestOf = (text: string): string => createHash('sha256').update(text).digest('hex');

/**
 * Incremental builds emit a file again when its `version` changes. A file's edits can change while
 * its text does not, so they are made part of it. `version` is not in the public declarations.
 */
function addEditsToVersions(program: ts.Program, wiring: Wiring): void {
  for (const file of program.getSourceFiles() as readonly Versioned[]) {
    if (file.version === undefined || !wiring.model.files.has(file.fileName)) continue;
    const edits = wiring.editsFor(file.fileName);
    file.version =
      file.version.split('+')[0]! + (edits[0] ? `+${digestOf(JSON.stringify(edits)).slice(0, 16)}` : '');
  }
}

/** The program again, with the names file as it now stands: a stale one must not fail this build. */
function withNamesFile(
  typescript: typeof ts,
  program: ts.Program,
  host: ts.CompilerHost,
  path: string,
  text: string,
): ts.Program {
  const rootNames = program.getRootFileNames();
  const isIncluded =
    program.getSourceFile(path) ||
    classicToolchain(typescript).parseConfig(configOf(program).path).fileNames.includes(path);
  if (!isIncluded) return program;
  return typescript.createProgram({
    rootNames: rootNames.includes(path) ? rootNames : [...rootNames, path],
    options: program.getCompilerOptions(),
    projectReferences: program.getProjectReferences(),
    configFileParsingDiagnostics: program.getConfigFileParsingDiagnostics(),
    host: {
      ...host,
      getSourceFile: (name, version, ...rest) =>
        name === path
          ? Object.assign(typescript.createSourceFile(name, text, version), { version: digestOf(text) })
          : host.getSourceFile(name, version, ...rest),
    },
  });
}

function transformProgram(
  given: ts.Program,
  givenHost: ts.CompilerHost | undefined,
  entry: object,
  typescript: typeof ts,
): ts.Program {
  const host = givenHost ?? typescript.createCompilerHost(given.getCompilerOptions());
  let program = given;
  let errors: ts.Diagnostic[];
  try {
    const options = checkOptions(entry, 'tsconfig');
    const wiring = wire(typescript, twinOf(typescript, given, host), options);
    const typesFile = typesFileOf(configOf(given), options);
    const names = typesFile && wiring.namesFile(typesFile);
    if (names && writeNamesFile(typesFile, names))
      program = withNamesFile(typescript, given, host, typesFile, names);
    addEditsToVersions(program, wiring);
    emitWithEdits(typescript, program, (file) => wiring.editsFor(file));
    errors = report(typescript, program, wiring);
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    errors = [
      {
        category: typescript.DiagnosticCategory.Error,
        code: DIAGNOSTIC_CODE,
        file: undefined,
        start: undefined,
        length: undefined,
        messageText: error.message,
      },
    ];
    program.emit = () => ({ emitSkipped: true, diagnostics: [] });
  }
  // The only list that tsc asks for on every build, and that hides none of its own diagnostics.
  const parsing = program.getConfigFileParsingDiagnostics();
  program.getConfigFileParsingDiagnostics = () => [
    ...parsing.filter(({ code }) => code !== DIAGNOSTIC_CODE),
    ...errors,
  ];
  if (errors[0] && program.getCompilerOptions().noEmitOnError)
    program.emit = () => ({ emitSkipped: true, diagnostics: [] });
  return program;
}

const MAY_GO_STALE: Diagnostic = {
  severity: 'warning',
  code: 'INVALID_CONFIG',
  message:
    'Incremental and watch builds can go stale when a class is added or removed.\nAdd "transformProgram": true to the plugin entry.',
};

// An incremental build asks for a transformer once for each file that it emits.
const wirings = new WeakMap<ts.Program, Wiring>();

function transformSource(
  program: ts.Program,
  entry: object,
  extras: Extras,
): ts.TransformerFactory<ts.SourceFile> {
  if (!wirings.has(program)) {
    const options = checkOptions(entry, 'tsconfig');
    const wiring = wire(extras.ts, program, options);
    wirings.set(program, wiring);
    const typesFile = typesFileOf(configOf(program), options);
    if (typesFile) writeNamesFile(typesFile, wiring.namesFile(typesFile));
    const { incremental, composite, watch } = program.getCompilerOptions();
    const mayGoStale =
      incremental ||
      composite ||
      watch ||
      process.argv.some((argument) => /^(-w|--watch|-b|--build)$/.test(argument));
    for (const error of report(extras.ts, program, wiring, mayGoStale ? [MAY_GO_STALE] : []))
      extras.addDiagnostic?.(error);
  }
  return treeTransformer(extras.ts, (file) => wirings.get(program)!.editsFor(file.fileName));
}

/** ts-patch passes `(program, host, entry, extras)` with `transformProgram`, and `(program, entry, extras)` without. */
export function tsPatchPlugin(
  program: ts.Program,
  ...rest: unknown[]
): ts.Program | ts.TransformerFactory<ts.SourceFile> {
  if (rest.length === 3)
    return transformProgram(
      program,
      rest[0] as ts.CompilerHost | undefined,
      rest[1] as object,
      (rest[2] as Extras).ts,
    );
  if (!(rest[1] as Extras | undefined)?.ts)
    throw new SetupError(
      'plainwire/transformer is a ts-patch plugin. For a bundler, use its own plainwire entry.',
    );
  return transformSource(program, rest[0] as object, rest[1] as Extras);
}
