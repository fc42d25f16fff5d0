// The projects behind one tsconfig, for hosts that are handed one file at a time.
import { existsSync } from 'node:fs';
import { loadToolchain } from '../compilers/toolchain.js';
import type { ParsedConfig, Toolchain } from '../compilers/toolchain.js';
import type { Diagnostic } from '../model.js';
import { configsFrom } from './config.js';
import { isNamedPackage, isTestFile, packageAround } from './packages.js';
import { filesBelow, folderOf, isInside, isInstalled, isTypeScript, realPath, slashed } from './paths.js';
import { Project } from './project.js';
import type { HostSettings, State } from './project.js';

/** A compiler knows a file in a linked folder by the link, and a bundler by its real path. */
function spellingOf(real: string, files: readonly string[]): string | undefined {
  const name = real.slice(real.lastIndexOf('/'));
  return files.find((file) => file.endsWith(name) && realPath(file) === real);
}

export interface Located {
  path: string;
  state: State;
}

export class Workspace {
  private readonly toolchain: Toolchain;
  /** By tsconfig. A project is opened when its first file is asked for. */
  private readonly projects = new Map<string, Project>();

  constructor(
    readonly configPath: string,
    private readonly host: HostSettings,
    toolchain?: Toolchain,
  ) {
    this.toolchain = toolchain ?? loadToolchain(configPath);
  }

  get states(): State[] {
    return [...this.projects.values()].map((project) => project.current);
  }

  /** Unlike `states`, never throws. */
  get lastGoodStates(): State[] {
    return [...this.projects.values()].flatMap(({ lastGood }) => lastGood ?? []);
  }

  /** Looks at the disk again. */
  refresh(): void {
    for (const project of this.projects.values()) project.refresh();
  }

  /** Whether a file has been saved since it was read. */
  hasChanged(file: string): boolean {
    return [...this.projects.values()].some((project) => project.hasChanged(file));
  }

  diagnostics(): [Diagnostic, State][] {
    const all = this.states.flatMap((state) =>
      state.wiring.diagnostics().map((diagnostic): [Diagnostic, State] => [diagnostic, state]),
    );
    return [...new Map(all.map((found) => [JSON.stringify(found[0]), found])).values()];
  }

  /** The project that compiles a file. A TypeScript file that none includes joins the nearest. */
  locate(file: string): Located | undefined {
    const find = (path: string): Located | undefined => {
      const state = this.states.find(({ wiring }) => wiring.model.files.has(path));
      return state && { path, state };
    };
    const known = find(slashed(file));
    if (known) return known;
    // A package that is linked into node_modules may be the project's own.
    if (isInstalled(slashed(file)) && isInstalled(realPath(file))) return undefined;
    // JavaScript never joins a project, but the first file of any kind opens one.
    if (!existsSync(file) || (!isTypeScript(file) && this.projects.size)) return undefined;
    const path = realPath(file);
    const findLinked = (): Located | undefined => {
      const read = this.states.flatMap(({ wiring }) => [...wiring.model.files.keys()]);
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
    const project = this.open(config.path);
    if (isTypeScript(path) && !spellingOf(path, config.fileNames)) project.include([path]);
    project.refresh();
    return findLinked();
  }

  /** The state of the root project or, if that has only references, of the last of those. */
  main(): State {
    return this.open(this.configs()[0]!.path).current;
  }

  /** The states of the root project and of all that it references. */
  all(): State[] {
    return this.configs().map(({ path }) => this.open(path).current);
  }

  /** Whether a tsconfig takes in the file, as the disk now stands. */
  includes(configPath: string, file: string): boolean {
    return this.toolchain.parseConfig(configPath).fileNames.includes(file);
  }

  /** Those that have files, the root first. */
  private configs(): ParsedConfig[] {
    const root = this.toolchain.parseConfig(this.configPath);
    const usable = configsFrom(this.toolchain, root).filter(({ fileNames }) => fileNames[0]);
    return usable[0] ? usable.reverse() : [root];
  }

  private open(configPath: string): Project {
    if (this.projects.has(configPath)) return this.projects.get(configPath)!;
    const project = new Project(this.toolchain, configPath, this.host);
    // All the tests at once: one by one, each would cost a program.
    if (this.host.mocks) {
      const owner = packageAround(folderOf(configPath));
      project.include(
        filesBelow(folderOf(configPath), isNamedPackage).filter(
          (file) => isTypeScript(file) && isTestFile(owner, file),
        ),
      );
    }
    this.projects.set(configPath, project);
    return project;
  }

  close(): void {
    this.toolchain.close();
  }
}
