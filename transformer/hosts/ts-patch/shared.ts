// What both forms of the ts-patch plugin do: wire a program, and report in the compiler's terms.
import type ts from 'typescript';
import { classicCompiler } from '../../compilers/classic/compiler.js';
import { classicToolchain } from '../../compilers/classic/toolchain.js';
import type { ParsedConfig } from '../../compilers/toolchain.js';
import type { Diagnostic } from '../../model/model.js';
import type { PluginOptions, SetupError } from '../../model/options.js';
import { absolute, folderOf } from '../../model/paths.js';
import { configsFrom, readRequestFor } from '../../project/config.js';
import { checkVersion } from '../../project/load-toolchain.js';
import { Pipeline } from '../../project/pipeline.js';
import { Reader } from '../../read/reader.js';
import { formatDiagnostic, isError, messageOf, usesColour } from '../shared/report.js';
import { emittedStyle } from '../shared/specifiers.js';

/** Outside the range that TypeScript uses. */
const DIAGNOSTIC_CODE = 990001;

export function configOf(program: ts.Program): ParsedConfig {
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

export function createPipeline(typescript: typeof ts, program: ts.Program, options: PluginOptions): Pipeline {
  checkVersion(typescript.version);
  const config = configOf(program);
  const referenced = configsFrom(classicToolchain(typescript), config).slice(0, -1);
  const compiler = classicCompiler(typescript, program);
  const model = new Reader().read(compiler, readRequestFor(config, options, referenced));
  return new Pipeline(model, {
    options,
    folder: folderOf(config.path),
    style: emittedStyle(config.options, { compiler }),
  });
}

/** Prints the warnings, since tsc fails on a diagnostic of any category, and returns the errors. */
export function report(
  typescript: typeof ts,
  program: ts.Program,
  pipeline: Pipeline,
  extra: Diagnostic[] = [],
): ts.Diagnostic[] {
  const diagnostics = [...extra, ...pipeline.diagnostics()];
  for (const warning of diagnostics.filter((diagnostic) => !isError(diagnostic))) {
    process.stdout.write(`${formatDiagnostic(warning, pipeline.model, usesColour(process.stdout))}\n`);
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

export const setupDiagnostic = (typescript: typeof ts, { message }: SetupError): ts.Diagnostic => ({
  category: typescript.DiagnosticCategory.Error,
  code: DIAGNOSTIC_CODE,
  file: undefined,
  start: undefined,
  length: undefined,
  messageText: message,
});
