// A tsconfig, the projects that it references, and what the reader and linker need to know of them.
import { existsSync } from 'node:fs';
import type { ParsedConfig, Toolchain } from '../compilers/toolchain.js';
import { reasonOf, statOf, whyUnreadable } from '../model/disk.js';
import { SetupError, optionsIn } from '../model/options.js';
import type { PluginOptions } from '../model/options.js';
import { packageAround } from '../model/packages.js';
import { absolute, folderOf, isDeclarationFile, readText, realPath, relative } from '../model/paths.js';
import { writeFile } from '../model/write.js';
import type { ProjectInfo, ReadRequest } from '../read/context/request.js';

export const configAt = (path: string): string =>
  statOf(path)?.isDirectory() ? absolute(path, 'tsconfig.json') : path;

/** Compilers would throw, or take it for an empty file. */
function readable(configPath: string): string {
  const reason = whyUnreadable(configPath);
  if (reason) throw new SetupError(`cannot read ${configPath}: ${reason}.`);
  return configPath;
}

/** The given tsconfig file or folder; or else the nearest tsconfig.json. */
export function findConfig(start: string, given?: string): string {
  if (given !== undefined) {
    const path = configAt(absolute(start, given));
    if (!existsSync(path))
      throw new SetupError(`cannot find ${path}. Give the path of a tsconfig file, or of its folder.`);
    return readable(absolute(realPath(folderOf(path)), path.slice(path.lastIndexOf('/') + 1)));
  }
  for (let folder = realPath(start); ; folder = folderOf(folder)) {
    if (existsSync(`${folder}/tsconfig.json`)) return readable(absolute(folder, 'tsconfig.json'));
    if (folderOf(folder) === folder)
      throw new SetupError(
        `cannot find a tsconfig.json in ${start} or above it. Create one, or give its path.`,
      );
  }
}

/** The project and all that it references, each after those that it references. */
export function configsFrom(toolchain: Pick<Toolchain, 'parseConfig'>, start: ParsedConfig): ParsedConfig[] {
  const ordered = new Map<string, ParsedConfig>();
  const visit = (config: ParsedConfig, chain: string[]): void => {
    for (const reference of config.references) {
      const path = configAt(absolute(reference.path));
      if (chain.includes(path))
        throw new SetupError(`project references form a cycle: ${[...chain, path].join(' → ')}. Remove one.`);
      // A missing one is the compiler's to report.
      if (!ordered.has(path) && existsSync(path))
        visit(toolchain.parseConfig(readable(path)), [...chain, path]);
    }
    ordered.set(config.path, config);
  };
  visit(start, [start.path]);
  return [...ordered.values()];
}

export const typesFileOf = (config: ParsedConfig, { types }: PluginOptions): string | undefined =>
  types && absolute(folderOf(config.path), types);

/** A referenced project is composite, so its `rootDir` is the tsconfig's folder unless it says otherwise. */
function sourcesOf({ path, fileNames, options }: ParsedConfig): Map<string, string> {
  const rootDir = options.rootDir ?? folderOf(path);
  const output = options.declarationDir ?? options.outDir ?? rootDir;
  const declarationOf = (file: string): string =>
    absolute(output, relative(rootDir, file)).replace(/\.([cm]?)[jt]sx?$/, '.d.$1ts');
  return new Map(fileNames.flatMap((file) => (isDeclarationFile(file) ? [] : [[declarationOf(file), file]])));
}

/** Keys start with the package's name, so two packages with one name would share their types. */
function checkNames(projects: ProjectInfo[]): void {
  const folders = new Map<string, string>();
  for (const { name, folder } of projects.map(({ owner }) => owner)) {
    const other = folders.get(name) ?? folder;
    if (other !== folder) {
      throw new SetupError(
        `the packages in ${other} and ${folder} ${name ? `are both named "${name}"` : 'have no name'}, so their types cannot be told apart. Give each its own "name" in its package.json.`,
      );
    }
    folders.set(name, folder);
  }
}

export function readRequestFor(
  config: ParsedConfig,
  options: PluginOptions,
  referenced: ParsedConfig[],
): ReadRequest {
  const projectInfo = (other: ParsedConfig, { root }: PluginOptions): ProjectInfo => {
    const folder = root === undefined ? undefined : absolute(folderOf(other.path), root);
    if (folder && !statOf(folder)?.isDirectory())
      throw new SetupError(
        `the option "root" names ${folder}, which ${existsSync(folder) ? 'is a file' : 'does not exist'}. Write it relative to the tsconfig.`,
      );
    return {
      owner: packageAround(folderOf(other.path)),
      fileNames: new Set(other.fileNames),
      root: folder,
      outDir: other.options.outDir ?? folderOf(other.path),
      sources: other === config ? new Map() : sourcesOf(other),
    };
  };
  const projects: ReadRequest['projects'] = [
    projectInfo(config, options),
    ...referenced.map((other) => projectInfo(other, optionsIn(other.plugins) ?? {})),
  ];
  checkNames(projects);
  return {
    projects,
    customTags: options.tags ?? [],
    typesFile: typesFileOf(config, options),
  };
}

/** Returns whether the file changed. A difference in line endings alone does not count. */
export function writeNamesFile(path: string, text: string): boolean {
  const failure = (reason: string): SetupError =>
    new SetupError(`cannot write ${path}: ${reason}. Mend that, or choose another path for "types".`);
  // One that cannot be read may be the user's own.
  const reason = existsSync(path) && whyUnreadable(path);
  if (reason) throw failure(reason);
  const present = readText(path)?.replace(/\r\n?/g, '\n');
  if (present === text) return false;
  if (present?.trim() && !present.includes(text.slice(0, text.indexOf('.')))) {
    throw new SetupError(
      `${path} was not written by plainwire, and would be lost. Choose another path for "types".`,
    );
  }
  try {
    writeFile(path, text);
  } catch (error) {
    throw failure(reasonOf(error));
  }
  return true;
}
