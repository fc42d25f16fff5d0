// Checks a program and writes its output as tsc does, with TypeScript 7.
import type * as Native from 'typescript-7/sync';
import { isDeclarationFile } from '../../model/paths.js';
import { writeOutputFile } from '../../model/write.js';
import { dropBuildInfo, holdsAlready, isIncremental } from '../outputs.js';
import type { EditsFor, EmitReport, EmitRequest } from '../toolchain.js';
import { emitFiles, emitProgram, outputsOf } from './emit.js';
import type { Emitted, Output } from './emit.js';
import type { NativeProgram } from './program.js';

const COULD_NOT_WRITE_FILE = 5033;

/** As in tsc, each stage runs only if those before it found nothing. */
function diagnosticsOf({ project: { program }, setUpDiagnostics }: NativeProgram): Native.Diagnostic[] {
  const { parsing, options } = setUpDiagnostics();
  const { noEmit, declaration, composite } = program.getCompilerOptions();
  let found = program.getSyntacticDiagnostics();
  if (!found[0]) found = options;
  if (!found[0]) found = [...program.getSemanticDiagnostics(), ...program.getGlobalDiagnostics()];
  if (!found[0] && noEmit && (declaration || composite)) found = program.getDeclarationDiagnostics();
  return [...parsing, ...found];
}

function emitJavaScript(loaded: NativeProgram, editsFor: EditsFor): Emitted {
  // An output that the compiler refuses to write is one of these diagnostics.
  if (loaded.project.program.getProgramDiagnostics()[0]) return emitProgram(loaded, editsFor);
  const sources = loaded.compiler.fileNames.filter((file) => !isDeclarationFile(file));
  return { outputs: emitFiles(loaded, editsFor, sources), skipped: false };
}

function emit(loaded: NativeProgram, editsFor: EditsFor, found: Native.Diagnostic[]): Emitted {
  const { declaration, composite, emitDeclarationOnly, noEmitOnError } = loaded.compiler.options;
  const parts: Emitted[] = [];
  if (declaration || composite) {
    const result = loaded.project.program.emitToString(loaded.modules.native.EmitOnly.OnlyDts);
    found.push(...result.diagnostics);
    if (noEmitOnError && found[0]) return { outputs: [], skipped: true };
    parts.push({ outputs: outputsOf(result), skipped: result.emitSkipped });
  }
  if (!emitDeclarationOnly) parts.unshift(emitJavaScript(loaded, editsFor));
  return { outputs: parts.flatMap(({ outputs }) => outputs), skipped: parts.some(({ skipped }) => skipped) };
}

/** As tsc lists them: by source, with each map ahead of its file. */
function inListingOrder(outputs: Output[], sources: readonly string[]): Output[] {
  const places = new Map(sources.map((source, index) => [source, index]));
  const placeOf = ({ source = '' }: Output): number => places.get(source) ?? 0;
  const kindOf = ({ path }: Output): number =>
    (isDeclarationFile(path.replace(/\.map$/, '')) ? 2 : 0) + (path.endsWith('.map') ? 0 : 1);
  return outputs.toSorted((a, b) => placeOf(a) - placeOf(b) || kindOf(a) - kindOf(b));
}

/** Returns the paths that it wrote, and adds a diagnostic for each of the others. */
function write({ modules }: NativeProgram, outputs: Output[], found: Native.Diagnostic[]): string[] {
  return outputs.flatMap(({ path, text }) => {
    try {
      writeOutputFile(path, text);
      return path;
    } catch (error) {
      found.push({
        pos: -1,
        end: -1,
        code: COULD_NOT_WRITE_FILE,
        category: modules.native.DiagnosticCategory.Error,
        text: `Could not write file '${path}': ${(error as Error).message}.`,
      });
      return [];
    }
  });
}

export function build(
  loaded: NativeProgram,
  editsFor: EditsFor,
  { blocked, pretty }: EmitRequest,
): EmitReport {
  const { native, api } = loaded.modules;
  const { options, fileNames } = loaded.compiler;
  const found = diagnosticsOf(loaded);
  const isStopped = !!options.noEmitOnError && (blocked || found.length > 0);
  const { outputs, skipped } =
    isStopped || options.noEmit ? { outputs: [], skipped: isStopped } : emit(loaded, editsFor, found);

  const due = isIncremental(options)
    ? outputs.filter(({ path, text }) => !holdsAlready(path, text))
    : outputs;
  if (due[0] && isIncremental(options))
    dropBuildInfo(api.getTsBuildInfoEmitOutputFilePath(loaded.project.program.getCompilerOptions()));
  const written = write(loaded, options.listEmittedFiles ? inListingOrder(due, fileNames) : due, found);

  const diagnostics = native.sortAndDeduplicateDiagnostics(found);
  const withContext = (diagnostic: Native.Diagnostic): string =>
    native.formatDiagnosticsWithColorAndContext([diagnostic], api) + api.getNewLine();
  return {
    text: pretty ? diagnostics.map(withContext).join('') : native.formatDiagnostics(diagnostics, api),
    errors: diagnostics.map(({ fileName: file, startPosition }) => ({
      file,
      line: (startPosition?.line ?? 0) + 1,
      column: (startPosition?.character ?? 0) + 1,
    })),
    skipped,
    outputs: outputs.map(({ path }) => path),
    written,
  };
}
