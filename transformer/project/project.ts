// One project, kept up to date with the disk for hosts that live through many builds.
import type ts from 'typescript';
import type { LoadedProgram, ParsedConfig, ProgramLoader, Toolchain } from '../compilers/toolchain.js';
import type { SpecifierStyle } from '../emit/link.js';
import { fileOnDisk } from '../model/components.js';
import { optionsIn } from '../model/options.js';
import type { PluginOptions } from '../model/options.js';
import { folderOf, isInstalled, isStandardLibrary } from '../model/paths.js';
import { Reader } from '../read/reader.js';
import { configsFrom, readRequestFor, typesFileOf, writeNamesFile } from './config.js';
import { Pipeline } from './pipeline.js';
import { shapeOf, stampOf } from './stamps.js';

export interface HostSetup {
  /** These override the tsconfig's plugin entry. */
  options?: PluginOptions;
  style: (options: ts.CompilerOptions, program: LoadedProgram) => SpecifierStyle;
  mocks?: boolean;
  /** Test files are read even if the tsconfig leaves them out. With `mocks` they always are. */
  tests?: boolean;
  /** The scripts of Vue and Svelte components are read too. */
  components?: boolean;
  /** Referenced projects are built first, and seen through their output. Otherwise their source is read. */
  withReferences?: boolean;
  overrides?: ts.CompilerOptions;
  /** By path, text that is read in place of what a file holds on disk. A refresh sees changes to the map. */
  texts?: ReadonlyMap<string, string>;
}

export interface ProjectState {
  config: ParsedConfig;
  options: PluginOptions;
  program: LoadedProgram;
  pipeline: Pipeline;
  /** Every file that the result was made from, outside installed packages. */
  inputs: string[];
}

export class Project {
  /** The last state that could be read. A watcher follows its files while the set-up is broken. */
  lastGood?: ProjectState;
  private readonly loader: ProgramLoader;
  private readonly reader = new Reader();
  private readonly extraRoots = new Set<string>();
  private stamps = new Map<string, string>();
  /** The settings and root files that `state` was made for. */
  private shape = '';
  private state?: ProjectState;

  constructor(
    private readonly toolchain: Toolchain,
    readonly configPath: string,
    private readonly host: HostSetup,
  ) {
    this.loader = toolchain.createLoader();
  }

  /** The state as of the last `refresh`. */
  get current(): ProjectState {
    return this.state ?? this.refresh();
  }

  /** Takes in files that the tsconfig does not include, such as tests. The next `refresh` reads them. */
  include(files: Iterable<string>): void {
    for (const file of files) this.extraRoots.add(file);
  }

  hasChanged(file: string): boolean {
    return this.stamps.has(file) && this.stamps.get(file) !== this.stampOf(file);
  }

  /** Looks at the disk again. Returns the same object if nothing changed. */
  refresh(): ProjectState {
    const state = this.read();
    const typesFile = typesFileOf(state.config, state.options);
    // The program should be checked against the new names, not the stale ones.
    return typesFile && writeNamesFile(typesFile, state.pipeline.namesFile(typesFile)) ? this.read() : state;
  }

  private stampOf(file: string): string {
    return this.host.texts?.get(file) ?? stampOf(file);
  }

  private read(): ProjectState {
    const config = this.toolchain.parseConfig(this.configPath);
    const options = { ...optionsIn(config.plugins), ...this.host.options };
    const referenced = configsFrom(this.toolchain, config).slice(0, -1);
    for (const file of this.extraRoots) if (!stampOf(file)) this.extraRoots.delete(file);
    const shape = shapeOf(config, referenced, options);

    const roots = [...new Set([...config.fileNames, ...this.extraRoots])];
    // Taken before reading, so that a save during the build shows at the next refresh.
    const stamps = new Map(
      [...new Set([...this.stamps.keys(), ...roots])].map((file) => [file, this.stampOf(file)]),
    );
    const changed = [...this.stamps].flatMap(([file, stamp]) => (stamps.get(file) === stamp ? [] : file));
    const known = this.state?.pipeline.model.files;
    const isComplete = [...this.extraRoots].every((file) => known?.has(file));
    if (this.state && shape === this.shape && !changed[0] && isComplete) return this.state;

    // A file that comes or goes can change what any import means.
    const isEdit =
      shape === this.shape && changed.every((file) => stamps.get(file) && !file.endsWith('/package.json'));
    this.state = undefined;
    this.shape = '';
    const program = this.load(config, referenced, roots, isEdit ? changed : undefined);
    const model = this.reader.read(
      program.compiler,
      readRequestFor(config, options, referenced),
      isEdit ? changed : undefined,
    );
    const style = this.host.style(config.options, program);
    const pipeline = new Pipeline(model, {
      options,
      folder: folderOf(config.path),
      style,
      mocks: this.host.mocks,
    });
    const read = program.compiler.fileNames.filter((file) => !isInstalled(file) && !isStandardLibrary(file));
    const inputs = [...read, ...model.libraryFiles.filter((file) => !isInstalled(file))];
    this.stamps = new Map(inputs.map((file) => [file, stamps.get(file) ?? this.stampOf(file)]));
    this.shape = shape;
    const configFiles = [config, ...referenced].flatMap(({ path, bases = [] }) => [path, ...bases]);
    this.state = { config, options, program, pipeline, inputs: [...inputs.map(fileOnDisk), ...configFiles] };
    this.lastGood = this.state;
    return this.state;
  }

  private load(
    config: ParsedConfig,
    referenced: ParsedConfig[],
    roots: string[],
    changed?: string[],
  ): LoadedProgram {
    const { withReferences = false, overrides, texts } = this.host;
    const request = { config, withReferences, overrides, texts };
    const program = this.loader.load({ ...request, rootNames: roots, changed });
    if (request.withReferences) return program;
    // A referenced project in use may hold an implementation that nothing imports.
    const loaded = new Set(program.compiler.fileNames);
    const siblings = referenced
      .filter(({ fileNames }) => fileNames.some((file) => loaded.has(file)))
      .flatMap(({ fileNames }) => fileNames);
    if (siblings.every((file) => loaded.has(file))) return program;
    return this.loader.load({ ...request, rootNames: [...new Set([...roots, ...siblings])], changed: [] });
  }
}
