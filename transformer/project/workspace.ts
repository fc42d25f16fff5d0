// The projects behind one tsconfig, for hosts that are handed one file at a time.
import { existsSync } from 'node:fs';
import type { ParsedConfig, Toolchain } from '../compilers/toolchain.js';
import { fileOnDisk, isComponent, scriptFileOf } from '../model/components.js';
import type { Diagnostic } from '../model/model.js';
import { isNamedPackage, isTestFile, packageAround } from '../model/packages.js';
import {
  filesBelow,
  folderOf,
  isInside,
  isInstalled,
  isTypeScript,
  realPath,
  slashed,
} from '../model/paths.js';
import { pathsListed } from './config-paths.js';
import { configsFrom } from './config.js';
import { Project } from './project.js';
import type { HostSetup, ProjectState } from './project.js';
import { CompilerSession } from './session.js';

/** A compiler knows a file in a linked folder by the link, and a bundler by its real path. */
function spellingOf(real: string, files: readonly string[]): string | undefined {
  const name = real.slice(real.lastIndexOf('/'));
  return files.find((file) => file.endsWith(name) && realPath(file) === real);
}

/** Those in the folders that a tsconfig includes. Any other joins a project when it is asked for. */
function componentsOf(config: ParsedConfig): string[] {
  const folder = folderOf(config.path);
  const included = pathsListed(config, 'include');
  return filesBelow(folder, (child) => child === config.options.outDir || isNamedPackage(child)).filter(
    (file) => isComponent(file) && (!included[0] || included.some((path) => isInside(path, file))),
  );
}

export interface LocatedFile {
  path: string;
  state: ProjectState;
}

export class Workspace {
  private readonly session: CompilerSession;
  /** The one that the projects were opened with. */
  private toolchain: Toolchain;
  /** By tsconfig. A project is opened when its first file is asked for. */
  private readonly opened = new Map<string, Project>();
  /** The tsconfig of each file that joined a project. */
  private readonly joined = new Map<string, string>();

  constructor(
    readonly configPath: string,
    private readonly host: HostSetup,
    toolchain?: Toolchain,
  ) {
    this.session = new CompilerSession(configPath, toolchain);
    this.toolchain = this.session.toolchain;
  }

  /** After a compiler's death, the same projects are opened with the next. */
  private get projects(): Map<string, Project> {
    if (this.toolchain !== this.session.toolchain) {
      this.toolchain = this.session.toolchain;
      for (const [path, { lastGood }] of this.opened)
        this.opened.set(path, Object.assign(this.createProject(path), { lastGood }));
      for (const [file, path] of this.joined) this.opened.get(path)!.include([file]);
    }
    return this.opened;
  }

  get states(): ProjectState[] {
    return this.session.run(() => [...this.projects.values()].map((project) => project.current));
  }

  /** Unlike `states`, never throws. */
  get lastGoodStates(): ProjectState[] {
    return [...this.opened.values()].flatMap(({ lastGood }) => lastGood ?? []);
  }

  /** Looks at the disk again. */
  refresh(): void {
    this.session.run(() => {
      for (const project of this.projects.values()) project.refresh();
    });
  }

  /** Whether a file has been saved since it was read. */
  hasChanged(file: string): boolean {
    return [...this.projects.values()].some((project) => project.hasChanged(file));
  }

  diagnostics(): [Diagnostic, ProjectState][] {
    const all = this.session.run(() =>
      this.states.flatMap((state) =>
        state.pipeline.diagnostics().map((diagnostic): [Diagnostic, ProjectState] => [diagnostic, state]),
      ),
    );
    return [...new Map(all.map((found) => [JSON.stringify(found[0]), found])).values()];
  }

  /** The project that compiles a file. A TypeScript file that none includes joins the nearest. */
  locate(file: string): LocatedFile | undefined {
    const find = (path: string): LocatedFile | undefined => {
      const state = this.states.find(({ pipeline }) => pipeline.model.files.has(path));
      return state && { path, state };
    };
    const known = find(slashed(file));
    if (known) return known;
    // A package that is linked into node_modules may be the project's own.
    if (isInstalled(slashed(file)) && isInstalled(realPath(file))) return undefined;
    // JavaScript never joins a project, but the first file of any kind opens one.
    if (!existsSync(fileOnDisk(file)) || (!isTypeScript(file) && this.projects.size)) return undefined;
    const path = realPath(file);
    const findLinked = (): LocatedFile | undefined => {
      const read = this.states.flatMap(({ pipeline }) => [...pipeline.model.files.keys()]);
      return find(path) ?? find(spellingOf(path, read) ?? path);
    };
    const linked = findLinked();
    if (linked) return linked;

    const configs = this.configs();
    const around = configs.filter((other) => isInside(folderOf(other.path), path));
    const config =
      configs.find(({ fileNames }) => spellingOf(path, fileNames)) ??
      around.sort(
        (a, b) =>
          folderOf(b.path).length - folderOf(a.path).length || b.fileNames.length - a.fileNames.length,
      )[0] ??
      configs[0]!;
    if (isTypeScript(path) && !spellingOf(path, config.fileNames)) {
      this.open(config.path).include([path]);
      this.joined.set(path, config.path);
    }
    this.session.run(() => this.open(config.path).refresh());
    return findLinked();
  }

  /** The state of the root project or, if that has only references, of the last of those. */
  main(): ProjectState {
    return this.stateOf(this.configs()[0]!);
  }

  /** The states of the root project and of all that it references. */
  all(): ProjectState[] {
    return this.configs().map((config) => this.stateOf(config));
  }

  /** Whether a tsconfig takes in the file, as the disk now stands. */
  includes(configPath: string, file: string): boolean {
    return this.session.toolchain.parseConfig(configPath).fileNames.includes(file);
  }

  /** The root tsconfig and all that it references, each after those that it references. */
  allConfigs(): ParsedConfig[] {
    return this.session.run(() => {
      const { toolchain } = this.session;
      return configsFrom(toolchain, toolchain.parseConfig(this.configPath));
    });
  }

  /** Those that have files, the root first. */
  private configs(): ParsedConfig[] {
    const all = this.allConfigs().reverse();
    const usable = all.filter(({ fileNames }) => fileNames[0]);
    return usable[0] ? usable : all.slice(0, 1);
  }

  private stateOf({ path }: ParsedConfig): ProjectState {
    return this.session.run(() => this.open(path).current);
  }

  private open(configPath: string): Project {
    if (!this.projects.has(configPath)) this.projects.set(configPath, this.createProject(configPath));
    return this.projects.get(configPath)!;
  }

  private createProject(configPath: string): Project {
    const project = new Project(this.toolchain, configPath, this.host);
    // All the tests at once: one by one, each would cost a program.
    if (this.host.mocks || this.host.tests) {
      const owner = packageAround(folderOf(configPath));
      project.include(
        filesBelow(folderOf(configPath), isNamedPackage).filter(
          (file) => isTypeScript(file) && isTestFile(owner, file),
        ),
      );
    }
    if (this.host.components)
      project.include(componentsOf(this.toolchain.parseConfig(configPath)).map(scriptFileOf));
    return project;
  }

  close(): void {
    this.session.close();
  }
}
