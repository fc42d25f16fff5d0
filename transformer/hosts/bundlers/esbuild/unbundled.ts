// Without `bundle`, esbuild leaves imports as they are written, so a link must name the output file.
import { existsSync } from 'node:fs';
import type { BuildOptions, Metafile, PartialMessage } from 'esbuild';
import type { SpecifierStyle } from '../../../emit/link.js';
import { absolute, folderOf, realPath, withoutExtension, urlEscaped } from '../../../model/paths.js';
import type { BundlerHost } from '../shared/host.js';

export const unbundledStyle =
  ({ outExtension, format }: BuildOptions): SpecifierStyle =>
  (specifier) => {
    const output = withoutExtension(specifier) + (outExtension?.['.js'] ?? '.js');
    return format === 'cjs' ? output : urlEscaped(output);
  };

function linkedSpecifiers(host: BundlerHost, file: string): string[] {
  return host
    .editsFor(file)
    .flatMap((edit) => (edit.kind === 'link' ? edit.imports : []))
    .flatMap(([, specifier]) => (specifier.startsWith('.') ? specifier : []));
}

/** Warnings and not errors, since another build may yet write the missing file. */
export function brokenLinks(host: BundlerHost, { outputs }: Metafile): PartialMessage[] {
  const folder = realPath(host.folder);
  const written = new Set(Object.keys(outputs).map((output) => absolute(folder, output)));
  const isThere = (path: string): boolean =>
    [path, path.replace(/%(25|23|3F)/g, decodeURIComponent)].some(
      (file) => written.has(file) || existsSync(file),
    );
  return Object.entries(outputs).flatMap(([output, { entryPoint }]) =>
    (entryPoint ? linkedSpecifiers(host, absolute(folder, entryPoint)) : [])
      .filter((specifier) => !isThere(absolute(folder, folderOf(output), specifier)))
      .map((specifier) => ({
        text: `plainwire: ${output} needs ${specifier}, which this build does not write. Set "bundle: true", or make every source file an entry point and keep its name and folder.`,
      })),
  );
}
