// What an incremental project was last built from, so that a build after no change has nothing to do.
// Any file can change any other's edits, so the project is up to date as a whole or not at all.
import { createHash } from 'node:crypto';
import { existsSync, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { ParsedConfig, Toolchain } from '../../compilers/toolchain.js';
import { optionsIn } from '../../model/options.js';
import { isNamedPackage, packageAround, packageFinder } from '../../model/packages.js';
import {
  filesBelow,
  folderOf,
  isDeclarationFile,
  isInstalled,
  isStandardLibrary,
  readText,
} from '../../model/paths.js';
import { writeFile } from '../../model/write.js';
import { configsFrom, typesFileOf } from '../../project/config.js';
import type { ProjectState } from '../../project/project.js';
import { stampOf } from '../../project/stamps.js';

interface BuildRecord {
  /** A digest of the settings and the lists of files. */
  key: string;
  programFiles: readonly string[];
  /** Of every input and output. */
  stamps: Record<string, string>;
  messages: string;
}

const digestOf = (value: unknown): string => createHash('sha256').update(JSON.stringify(value)).digest('hex');

/** Beside the project's TypeScript, where it is neither committed nor published. */
function recordPathOf({ path, options }: ParsedConfig): string | undefined {
  // A script that only checks must not displace the record of the one that builds.
  const name = digestOf([path, !!options.noEmit]).slice(0, 16);
  for (let folder = folderOf(path); ; folder = folderOf(folder)) {
    if (existsSync(`${folder}/node_modules/typescript`))
      return `${folder}/node_modules/.cache/plainwire/build-${name}.json`;
    if (folderOf(folder) === folder) return undefined;
  }
}

/** Every place where a package.json would affect the files, whether or not one is there. */
function manifestsAbove(files: readonly string[]): string[] {
  const folders = new Set(files.map(folderOf));
  for (const folder of folders) folders.add(folderOf(folder));
  return [...folders].map((folder) => `${folder}/package.json`);
}

export class LastBuild {
  private readonly started = Date.now();
  private readonly path: string | undefined;
  private readonly referenced: ParsedConfig[];

  /** `otherInputs` is whatever else decides the result. */
  constructor(
    private readonly toolchain: Toolchain,
    private readonly config: ParsedConfig,
    private readonly otherInputs: unknown,
  ) {
    this.path = recordPathOf(config);
    this.referenced = configsFrom(toolchain, config).slice(0, -1);
  }

  /** What that build printed, if building again would give just what is on the disk. */
  messagesIfCurrent(): string | undefined {
    const record = this.read();
    if (!record || record.key !== this.keyFor(record.programFiles, this.config)) return undefined;
    if (Object.entries(record.stamps).some(([file, stamp]) => stampOf(file) !== stamp)) return undefined;
    // Only the compiler can tell whether an import now leads to a file that was not there before.
    const { config } = this;
    const { compiler } = this.toolchain
      .createLoader()
      .load({ config, rootNames: config.fileNames, withReferences: true });
    return digestOf(compiler.fileNames) === digestOf(record.programFiles) ? record.messages : undefined;
  }

  /** For a build without errors. */
  save({ config, program, pipeline }: ProjectState, outputs: string[], messages: string): void {
    if (!this.path) return;
    const programFiles = program.compiler.fileNames;
    const files = programFiles.filter((file) => !isStandardLibrary(file));
    const inputs = [
      ...files,
      ...manifestsAbove([config.path, ...files]),
      ...this.libraryFilesFor(files),
      ...pipeline.model.libraryFiles,
    ];
    const typesFile = typesFileOf(config, optionsIn(config.plugins) ?? {});
    try {
      const stamps = [...inputs, ...outputs, ...(typesFile ? [typesFile] : [])].map((file) => [
        file,
        stampOf(file),
      ]);
      // A file that was saved during the build may have been read before that.
      const isNewer = (file: string): boolean =>
        Math.floor(statSync(file, { throwIfNoEntry: false })?.ctimeMs ?? 0) > this.started;
      if (inputs.some(isNewer)) return;
      const record: BuildRecord = {
        key: this.keyFor(programFiles, config),
        programFiles,
        stamps: Object.fromEntries(stamps),
        messages,
      };
      writeFile(this.path, JSON.stringify(record));
    } catch {
      // Without a record, the next build is merely a full one.
    }
  }

  private read(): BuildRecord | undefined {
    try {
      return this.path ? (JSON.parse(readText(this.path) ?? '') as BuildRecord) : undefined;
    } catch {
      return undefined;
    }
  }

  /** The reader looks for token lists in the JavaScript behind declarations, which the compiler never reads. */
  private libraryFilesFor(programFiles: readonly string[]): string[] {
    const home = packageAround(folderOf(this.config.path));
    const packageOf = packageFinder([home]);
    const declarations = programFiles.filter((file) => isDeclarationFile(file) && !isStandardLibrary(file));
    const siblings = new Set(declarations.filter((file) => !isInstalled(file)).map(packageOf));
    siblings.delete(home);
    const folders = [
      ...[...siblings].map(({ folder }) => folder),
      ...this.referenced.map(({ path, options }) => options.outDir ?? folderOf(path)),
    ];
    return [
      ...declarations.map((file) => file.replace(/\.d\.([cm]?)ts$/, '.$1js')),
      ...folders.flatMap((folder) => filesBelow(folder, isNamedPackage)),
    ];
  }

  private keyFor(programFiles: readonly string[], config: ParsedConfig): string {
    return digestOf([
      // This file changes with each release of plainwire.
      stampOf(fileURLToPath(import.meta.url)),
      this.toolchain.version,
      process.cwd(),
      this.otherInputs,
      [config, ...this.referenced].map(({ options, plugins, fileNames, references, errors }) => [
        options,
        plugins,
        fileNames,
        references,
        errors.length,
      ]),
      this.libraryFilesFor(programFiles),
    ]);
  }
}
