// A project that is compiled in memory, and which of its modules a specifier means.
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { absolute, folderOf, isDeclarationFile, realPath, slashed } from '../../model/paths.js';

export interface CompiledModule {
  code: string;
  format: 'module' | 'commonjs';
  /** What the compiler took each of its specifiers for. */
  imports: Map<string, string>;
  /** The tsconfig's `paths`, with absolute targets, the most exact pattern first. */
  paths?: [pattern: string, targets: string[]][];
  /** Where a build would write it. */
  output?: string;
}

export type CompiledModules = Map<string, CompiledModule>;

export const pathOfUrl = (url: string | undefined): string =>
  url?.startsWith('file:') ? slashed(fileURLToPath(url)) : '';

const isPath = (specifier: string): boolean => /^(\.\.?([/\\]|$)|\/|[a-z]:[/\\])/i.test(specifier);

const namesFolder = (specifier: string): boolean => /(^|[/\\])\.{0,2}$/.test(specifier);

/** The files that a build could make the named file from, the file itself last. */
export const sourcesOf = (file: string): string[] => [
  ...['.$1ts', '.$1tsx'].map((extension) => file.replace(/\.([cm]?)jsx?$/, extension)),
  file,
  file.replace(/\.js$/, '.jsx'),
];

/** In the order in which `require` would find their output. */
function candidatesFor(path: string, isFolder: boolean): string[] {
  const index = sourcesOf(`${path}/index.js`);
  return isFolder ? index : [...sourcesOf(path), ...sourcesOf(`${path}.js`), ...index];
}

/** The file that Node looked for, when it found none. */
function missingFileOf(error: unknown): string {
  const { url, message = '' } = error as { url?: string; message?: string };
  // `require` gives the path in its message only.
  return url ? pathOfUrl(String(url)) : slashed(/^Cannot find module '(.+?)'( |$)/m.exec(message)?.[1] ?? '');
}

export class ModuleFinder {
  /** Node names a file by its real path, and a compiler by the link that led to it. */
  private readonly byRealPath = new Map<string, string>();
  private readonly byOutput = new Map<string, string>();

  constructor(readonly modules: CompiledModules) {
    for (const [path, { output }] of modules) {
      this.byRealPath.set(realPath(path), path);
      if (output) this.byOutput.set(output, path);
    }
  }

  /** The module that a specifier means, where Node need not be asked. */
  find(specifier: string, importer: string): string | undefined {
    if (isPath(specifier)) {
      const path = absolute(folderOf(importer), specifier);
      return this.at(path, namesFolder(specifier)) ?? this.known(specifier, importer);
    }
    // An `imports` map may have conditions that the compiler was not told of.
    return specifier.startsWith('#') ? undefined : this.known(specifier, importer);
  }

  /** The module behind the file that Node chose for a specifier, whether or not that file exists. */
  findBehind(file: string, specifier: string, importer: string): string | undefined {
    if (isPath(specifier) || specifier.startsWith('file:')) return this.byRealPath.get(file);
    // A package.json names what is built, which may be absent or out of date.
    return this.byOutput.get(file) ?? this.at(file) ?? this.known(specifier, importer);
  }

  /** What `paths` makes of a specifier that Node cannot resolve: a module, or a file that needs no compiling. */
  private findByPaths(specifier: string, importer: string): string | undefined {
    if (isPath(specifier)) return undefined;
    for (const [pattern, targets] of this.modules.get(importer)?.paths ?? []) {
      const [prefix = '', suffix] = pattern.split('*');
      const matches =
        suffix === undefined
          ? specifier === prefix
          : specifier.startsWith(prefix) && specifier.slice(prefix.length).endsWith(suffix);
      if (!matches) continue;
      const middle = specifier.slice(prefix.length, specifier.length - (suffix?.length ?? 0));
      return targets
        .map((target) => absolute(target.replace('*', () => middle)))
        .map((path) => this.at(path, namesFolder(specifier)) ?? fileAt(path))
        .find(Boolean);
    }
    return undefined;
  }

  /** As `require.resolve`, with Node's own answer from `resolve`. */
  findRequired(specifier: string, importer: string, resolve: () => string): string {
    const found = this.find(specifier, importer);
    if (found) return found;
    try {
      const file = resolve();
      return this.findBehind(slashed(file), specifier, importer) ?? file;
    } catch (error) {
      const missing = this.findMissing(error, specifier, importer);
      if (missing) return missing;
      throw error;
    }
  }

  /** The file that a specifier means, where Node threw. */
  findMissing(error: unknown, specifier: string, importer: string): string | undefined {
    return (
      this.findBehind(missingFileOf(error), specifier, importer) ?? this.findByPaths(specifier, importer)
    );
  }

  private at(path: string, isFolder = false): string | undefined {
    const candidates = candidatesFor(path, isFolder);
    return (
      candidates.find((file) => this.modules.has(file)) ??
      candidates.map((file) => this.byRealPath.get(file)).find(Boolean)
    );
  }

  private known(specifier: string, importer: string): string | undefined {
    const file = this.modules.get(importer)?.imports.get(specifier);
    return file && this.modules.has(file) ? file : undefined;
  }
}

function fileAt(path: string): string | undefined {
  try {
    return isDeclarationFile(path) ? undefined : slashed(createRequire(path).resolve(path));
  } catch {
    return undefined;
  }
}
