// The ts-patch plugin, for TypeScript 5 and 6, and its form without `transformProgram`.
import type ts from 'typescript';
import { treeTransformer } from '../emit/tree.js';
import type { Diagnostic } from '../model.js';
import { typesFileOf, writeNamesFile } from '../project/config.js';
import { SetupError, checkOptions } from '../project/options.js';
import type { Wiring } from '../wiring.js';
import { transformProgram } from './ts-patch-program.js';
import { configOf, report, setupDiagnostic, wire } from './ts-patch-wiring.js';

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

/** Reports all that there is to say. After a fault in the set-up there is no wiring. */
function wireAndReport(program: ts.Program, entry: object, extras: Extras): Wiring | undefined {
  try {
    const options = checkOptions(entry, 'tsconfig');
    const wiring = wire(extras.ts, program, options);
    const typesFile = typesFileOf(configOf(program), options);
    if (typesFile) writeNamesFile(typesFile, wiring.namesFile(typesFile));
    const warnings = mayGoStale(program.getCompilerOptions()) ? [MAY_GO_STALE] : [];
    for (const error of report(extras.ts, program, wiring, warnings)) extras.addDiagnostic?.(error);
    return wiring;
  } catch (error) {
    if (!(error instanceof SetupError && extras.addDiagnostic)) throw error;
    extras.addDiagnostic(setupDiagnostic(extras.ts, error));
    return undefined;
  }
}

// An incremental build asks for a transformer once for each file that it emits.
const wirings = new WeakMap<ts.Program, Wiring | undefined>();

function transformSource(
  program: ts.Program,
  entry: object,
  extras: Extras,
): ts.TransformerFactory<ts.SourceFile> {
  if (!wirings.has(program)) wirings.set(program, wireAndReport(program, entry, extras));
  // A bundler or test runner that also wires this emit knows better how to name its imports.
  return treeTransformer(extras.ts, (file) => wirings.get(program)?.editsFor(file.fileName) ?? [], {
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
