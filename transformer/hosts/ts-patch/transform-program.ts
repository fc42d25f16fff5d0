// The ts-patch plugin with `transformProgram`, which keeps incremental and watch builds fresh.
import { createHash } from 'node:crypto';
import type ts from 'typescript';
import { classicToolchain, emitWithEdits, twinOf } from '../../compilers/classic/toolchain.js';
import { fingerprintOf } from '../../edits/edits.js';
import type { Edit } from '../../edits/edits.js';
import { SetupError, checkOptions } from '../../model/options.js';
import { typesFileOf, writeNamesFile } from '../../project/config.js';
import { configOf, createPipeline, report, setupDiagnostic } from './shared.js';

type Versioned = ts.SourceFile & { version?: string };

const digestOf = (text: string): string => createHash('sha256').update(text).digest('hex');

/**
 * Incremental builds emit a file again when its `version` changes. A file's edits can change while
 * its text does not, so they are made part of it. `version` is not in the public declarations.
 */
function markVersions(program: ts.Program, markOf: (file: string) => string): void {
  for (const file of program.getSourceFiles() as readonly Versioned[]) {
    if (file.version !== undefined && !file.isDeclarationFile)
      file.version = file.version.split('+')[0]! + markOf(file.fileName);
  }
}

const markFor = (edits: Edit[]): string => (edits[0] ? `+${fingerprintOf(edits).slice(0, 16)}` : '');

/**
 * Of the lists that an incremental or watch build passes on, only the global one is never cached.
 * tsc looks for no type errors once that list has something, so they are added to it.
 */
function addErrors(program: ts.Program, errors: ts.Diagnostic[]): void {
  const { getGlobalDiagnostics } = program;
  program.getGlobalDiagnostics = (token) => {
    const global = getGlobalDiagnostics(token);
    const isSound = !global[0] && !program.getOptionsDiagnostics(token)[0];
    const semantic = isSound ? program.getSemanticDiagnostics(undefined, token) : [];
    // With typed names, the compiler reports a bad setting too.
    const isRepeat = ({ file, start, messageText }: ts.Diagnostic): boolean =>
      typeof messageText === 'string' &&
      messageText.startsWith('plainwire INVALID_CONFIG') &&
      semantic.some((other) => other.file?.fileName === file?.fileName && other.start === start);
    return [...global, ...errors.filter((error) => !isRepeat(error)), ...semantic];
  };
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

export function transformProgram(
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
    const pipeline = createPipeline(typescript, twinOf(typescript, given, host), options);
    const typesFile = typesFileOf(configOf(given), options);
    const names = typesFile && pipeline.namesFile(typesFile);
    if (names && writeNamesFile(typesFile, names))
      program = withNamesFile(typescript, given, host, typesFile, names);
    markVersions(program, (file) => markFor(pipeline.editsFor(file)));
    emitWithEdits(typescript, program, (file) => pipeline.editsFor(file));
    errors = report(typescript, program, pipeline);
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    errors = [setupDiagnostic(typescript, error)];
    program.emit = () => ({ emitSkipped: true, diagnostics: [] });
    // An incremental build takes the files for emitted all the same.
    markVersions(program, () => '+skipped');
  }
  if (errors[0]) addErrors(program, errors);
  return program;
}
