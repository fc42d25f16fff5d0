// How each kind of host names a source file in an import.
import type ts from 'typescript';
import type { Compiler } from '../../compilers/compiler.js';
import type { SpecifierStyle } from '../../emit/link.js';
import { emittedSpecifier, urlEscaped } from '../../model/paths.js';

/** Bundlers and test runners resolve the source file itself. */
export const sourceStyle = (): SpecifierStyle => (specifier) => specifier;

/** `JsxEmit.Preserve`, which has this number in every version. */
const JSX_PRESERVE = 1;

export function emittedName(specifier: string, options: ts.CompilerOptions): string {
  const keepsJsx = specifier.endsWith('x') && (options.jsx as number) === JSX_PRESERVE;
  return emittedSpecifier(specifier) + (keepsJsx ? 'x' : '');
}

/** A compiler's output imports the emitted file; in an ES module, by URL. */
export const emittedStyle =
  (options: ts.CompilerOptions, { compiler }: { compiler: Compiler }): SpecifierStyle =>
  (specifier, importer) => {
    const emitted = emittedName(specifier, options);
    return /[%#?]/.test(emitted) && !compiler.isCommonJs(compiler.sourceFiles([importer])[0]!)
      ? urlEscaped(emitted)
      : emitted;
  };
