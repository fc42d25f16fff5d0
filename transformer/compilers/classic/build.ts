// Checks a program and writes its output as tsc does, with TypeScript 5 or 6.
import type ts from 'typescript';
import { absolute } from '../../model/paths.js';
import { writeOutputFile } from '../../model/write.js';
import { dropBuildInfo, holdsAlready, isIncremental } from '../outputs.js';
import type { EmitReport, EmitRequest } from '../toolchain.js';

export const format = (
  typescript: typeof ts,
  diagnostics: readonly ts.Diagnostic[],
  pretty: boolean,
): string => {
  const host: ts.FormatDiagnosticsHost = {
    getCurrentDirectory: () => process.cwd(),
    getCanonicalFileName: (name) => name,
    getNewLine: () => typescript.sys.newLine,
  };
  if (!pretty) return typescript.formatDiagnostics(diagnostics, host);
  return diagnostics
    .map((found) => typescript.formatDiagnosticsWithColorAndContext([found], host) + host.getNewLine())
    .join('');
};

/** As in tsc, each stage runs only if those before it found nothing. */
function diagnosticsOf(program: ts.Program): ts.Diagnostic[] {
  const { noEmit, declaration, composite } = program.getCompilerOptions();
  let found: readonly ts.Diagnostic[] = program.getSyntacticDiagnostics();
  if (!found[0]) found = [...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics()];
  if (!found[0]) found = program.getSemanticDiagnostics();
  if (!found[0] && noEmit && (declaration || composite)) found = program.getDeclarationDiagnostics();
  return [...program.getConfigFileParsingDiagnostics(), ...found];
}

export function build(
  typescript: typeof ts,
  program: ts.Program,
  { blocked, pretty }: EmitRequest,
): EmitReport {
  const options = program.getCompilerOptions();
  const buildInfo = typescript.getTsBuildInfoEmitOutputFilePath(options);
  const outputs: string[] = [];
  const written = new Set<string>();
  const write: ts.WriteFileCallback = (path, text, hasMark, onError) => {
    // It would hold nothing, and yet make a later `tsc -b` take the project for checked and built.
    if (path === buildInfo) return;
    outputs.push(path);
    const content = hasMark ? `\uFEFF${text}` : text;
    if (isIncremental(options) && holdsAlready(path, content)) return;
    if (!written.size) dropBuildInfo(buildInfo);
    written.add(path);
    try {
      writeOutputFile(path, content);
    } catch (error) {
      onError?.((error as Error).message);
    }
  };

  const found = diagnosticsOf(program);
  const emitted: ts.EmitResult =
    blocked && options.noEmitOnError
      ? { emitSkipped: true, diagnostics: [] }
      : program.emit(undefined, write);
  const diagnostics = typescript.sortAndDeduplicateDiagnostics([...found, ...emitted.diagnostics]);
  return {
    text: format(typescript, diagnostics, pretty),
    errors: diagnostics.map(({ file, start = 0 }) => ({
      file: file && absolute(file.fileName),
      line: (file?.getLineAndCharacterOfPosition(start).line ?? 0) + 1,
      column: (file?.getLineAndCharacterOfPosition(start).character ?? 0) + 1,
    })),
    skipped: emitted.emitSkipped,
    outputs,
    written: emitted.emittedFiles?.filter((path) => written.has(path)) ?? [...written],
  };
}
