// Paths are held as compilers hold them: absolute, with forward slashes.
import { readFileSync, readdirSync, realpathSync } from 'node:fs';
import path from 'node:path';

export const slashed = (file: string): string => file.replaceAll('\\', '/');

export const absolute = (...parts: string[]): string => slashed(path.resolve(...parts.map(slashed)));

export function relative(from: string, to: string): string {
  // Most are files below the folder, and resolving each would show in a large build.
  const below = from && to.startsWith(`${from}/`) ? to.slice(from.length) : '/';
  return /\/([./]|$)|\\/.test(below) ? slashed(path.relative(from, to)) : below.slice(1);
}

export const folderOf = (file: string): string => slashed(path.dirname(file));

/** The folder and each above it, the nearest first. */
export const foldersUpFrom = (folder: string): string[] =>
  folderOf(folder) === folder ? [folder] : [folder, ...foldersUpFrom(folderOf(folder))];

export const isInside = (folder: string, file: string): boolean =>
  file.startsWith(folder.endsWith('/') ? folder : `${folder}/`);

export const isInstalled = (file: string): boolean => file.includes('/node_modules/');

export const isDeclarationFile = (file: string): boolean => /\.d\.([^./]+\.)?[cm]?ts$/.test(file);

export const isTypeScript = (file: string): boolean => /\.[cm]?tsx?$/.test(file) && !isDeclarationFile(file);

export const withoutExtension = (file: string): string => file.replace(/(\.d)?\.[cm]?[jt]sx?$/, '');

/**
 * One spelling for each file, even one that is gone. Compilers spell paths after the tsconfig's, which comes
 * from here. On Windows a drive's letter may come in either case, and they resolve links to a capital.
 */
export function realPath(file: string): string {
  let real: string;
  try {
    real = slashed(realpathSync.native(file));
  } catch {
    const given = absolute(file);
    const folder = folderOf(given);
    real = folder === given ? given : absolute(realPath(folder), path.basename(given));
  }
  return real.replace(/^[a-z]:/, (drive) => drive.toUpperCase());
}

export function relativeSpecifier(importer: string, target: string): string {
  const specifier = relative(folderOf(importer), target);
  return specifier.startsWith('../') ? specifier : `./${specifier}`;
}

export const emittedSpecifier = (specifier: string): string =>
  specifier.replace(/\.([cm]?)[jt]sx?$/, '.$1js');

/** An ES module imports by URL, where these characters have a meaning. */
export const urlEscaped = (specifier: string): string => specifier.replace(/[%#?]/g, encodeURIComponent);

/** Every file below a folder, less installed packages, nested packages and hidden folders. */
export function filesBelow(folder: string, isNestedPackage: (folder: string) => boolean): string[] {
  let entries;
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
  return entries.flatMap((entry) => {
    const child = `${folder}/${entry.name}`;
    if (!entry.isDirectory()) return [child];
    const skipped = entry.name === 'node_modules' || entry.name.startsWith('.') || isNestedPackage(child);
    return skipped ? [] : filesBelow(child, isNestedPackage);
  });
}

/** The text of a UTF-8 or UTF-16 file, without its byte-order mark. */
export function readText(file: string): string | undefined {
  try {
    const bytes = readFileSync(file);
    if (bytes[0] === 0xfe && bytes[1] === 0xff) bytes.subarray(0, bytes.length & ~1).swap16();
    return bytes.toString(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf16le' : 'utf8').replace(/^\uFEFF/, '');
  } catch {
    return undefined;
  }
}

export const isStandardLibrary = (file: string): boolean =>
  /\/lib\.[\w.]*d\.ts$/.test(file) && /typescript|^bundled:/.test(file);
