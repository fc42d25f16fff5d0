// The ts-patch plugin, for TypeScript 5 and 6, and its form without `transformProgram`.
import type ts from 'typescript';
import { treeTransformer } from '../../edits/tree.js';
import type { Diagnostic } from '../../model/model.js';
import { SetupError, checkOptions } from '../../model/options.js';
import { typesFileOf, writeNamesFile } from '../../project/config.js';
import type { Pipeline } from '../../project/pipeline.js';
import { configOf, createPipeline, report, setupDiagnostic } from './shared.js';
import { transformProgram } from './transform-program.js';

interface Extras {
  ts: typeof ts;
  addDiagnostic?(diagnostic: ts.Diagnostic): unknown;
}

const MAY_GO_STALE: Diagnostic = {
  severity: 'warning',
  code: 'INVALID_CONFIG',
  message:
    'Incremental and watch builds can go stale when a class is added or removed.\nAdd "transformProgram": true to the plugin entry.',
};

function mayGoStale({ incremental, composite, watch }: ts.CompilerOptions): boolean {
  const hasFlag = process.argv.some((argument) => /^(-w|--watch|-b|--build)$/.test(argument));
  return !!(incremental || composite || watch) || hasFlag;
}

/** Makes the pipeline and reports its diagnostics. After a fault in the set-up there is no pipeline. */
function createAndReport(program: ts.Program, entry: object, extras: Extras): Pipeline | undefined {
  try {
    const options = checkOptions(entry, 'tsconfig');
    const pipeline = createPipeline(extras.ts, program, options);
    const typesFile = typesFileOf(configOf(program), options);
    if (typesFile) writeNamesFile(typesFile, pipeline.namesFile(typesFile));
    const warnings = mayGoStale(program.getCompilerOptions()) ? [MAY_GO_STALE] : [];
    for (const error of report(extras.ts, program, pipeline, warnings)) extras.addDiagnostic?.(error);
    return pipeline;
  } catch (error) {
    if (!(error instanceof SetupError && extras.addDiagnostic)) throw error;
    extras.addDiagnostic(setupDiagnostic(extras.ts, error));
    return undefined;
  }
}

// An incremental build asks for a transformer once for each file that it emits.
const pipelines = new WeakMap<ts.Program, Pipeline | undefined>();

function transformSource(
  program: ts.Program,
  entry: object,
  extras: Extras,
): ts.TransformerFactory<ts.SourceFile> {
  if (!pipelines.has(program)) pipelines.set(program, createAndReport(program, entry, extras));
  // A bundler or test runner that also wires this emit knows better how to name its imports.
  return treeTransformer(extras.ts, (file) => pipelines.get(program)?.editsFor(file.fileName) ?? [], {
    isFallback: true,
  });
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
