// How each kind of host names a source file in an import.
import type ts from 'typescript';
import type { Compiler } from '../../compilers/compiler.js';
import type { SpecifierStyle } from '../../emit/link.js';
import { emittedSpecifier } from '../../model/paths.js';

/** Bundlers and test runners resolve the source file itself. */
export const sourceStyle = (): SpecifierStyle => (specifier) => specifier;

/** An ES module imports by URL, where these characters have a meaning. */
export const urlEscaped = (specifier: string): string => specifier.replace(/[%#?]/g, encodeURIComponent);

/** `JsxEmit.Preserve`, which has this number in every version. */
const JSX_PRESERVE = 1;

/** A compiler's output imports the emitted file; in an ES module, by URL. */
export const emittedStyle =
  (options: ts.CompilerOptions, { compiler }: { compiler: Compiler }): SpecifierStyle =>
  (specifier, importer) => {
    const keepsJsx = specifier.endsWith('x') && (options.jsx as number) === JSX_PRESERVE;
    const emitted = emittedSpecifier(specifier) + (keepsJsx ? 'x' : '');
    return /[%#?]/.test(emitted) && !compiler.isCommonJs(compiler.sourceFiles([importer])[0]!)
      ? urlEscaped(emitted)
      : emitted;
  };
