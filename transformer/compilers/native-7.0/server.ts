// TypeScript 7.0's process. It opens a program only by a tsconfig, so it is shown files that are not on disk.
import type * as Early from 'typescript-7.0/unstable/sync';
import { isScriptFile, readScriptFile } from '../../model/components.js';
import { SetupError } from '../../model/options.js';
import { readText } from '../../model/paths.js';
import { isLegacyEncoded } from '../native/encoding.js';
import { withUsablePipes } from '../native/fifos.js';

export interface OpenProject {
  project: Early.Project;
  /** Frees what was read. The project cannot be used after that. */
  release(): void;
}

export class Server {
  readonly api: Early.API;
  /** By path, text that is read in place of what a file holds on disk. */
  texts?: ReadonlyMap<string, string>;
  private readonly virtualFiles = new Map<string, string>();
  private onRead?: (file: string) => void;
  private count = 0;

  constructor(readonly native: typeof Early) {
    // This version's client imports `spawn` by name, which Deno lets nothing replace.
    if ('deno' in process.versions)
      throw new SetupError(
        'TypeScript 7.0 does not run under Deno: run "deno add --dev npm:typescript@latest".',
      );
    const readFile = (file: string): string | undefined => {
      this.onRead?.(file);
      if (isScriptFile(file)) return readScriptFile(file);
      return (
        this.texts?.get(file) ??
        this.virtualFiles.get(file) ??
        (isLegacyEncoded(file) ? readText(file) : undefined)
      );
    };
    const fileExists = (file: string): true | undefined =>
      this.virtualFiles.has(file) || isScriptFile(file) || undefined;
    this.api = withUsablePipes(() => new native.API({ cwd: process.cwd(), fs: { readFile, fileExists } }));
  }

  /** Returns its path, which is new each time, so that the compiler has nothing stale under it. */
  addFile(folder: string, extension: string, text: string): string {
    const path = `${folder.replace(/\/$/, '')}/plainwire-virtual-${++this.count}${extension}`;
    this.virtualFiles.set(path, text);
    return path;
  }

  removeFile(path: string): void {
    this.virtualFiles.delete(path);
  }

  /** In the order of reading. */
  filesReadToParse(configPath: string): string[] {
    const files: string[] = [];
    this.onRead = (file) => files.push(file);
    try {
      this.api.parseConfigFile(configPath);
    } finally {
      this.onRead = undefined;
    }
    return files;
  }

  /** Without `changed`, any file may have. */
  open(configPath: string, changed?: readonly string[]): OpenProject {
    const snapshot = this.api.updateSnapshot({
      openProjects: [configPath],
      fileChanges: changed ? { changed: [...changed] } : { invalidateAll: true },
    });
    return { project: snapshot.getProject(configPath)!, release: () => snapshot.dispose() };
  }

  /** Forgets a tsconfig from `addFile`, so that its program is no longer kept current. */
  close(configPath: string): void {
    this.api.updateSnapshot({ closeProjects: [configPath] }).dispose();
    this.removeFile(configPath);
  }

  /** Opens a project for one question. */
  ask<T>(folder: string, config: object, changed: string[], question: (program: Early.Program) => T): T {
    const path = this.addFile(folder, '.json', JSON.stringify(config));
    const { project, release } = this.open(path, changed);
    const answer = question(project.program);
    release();
    this.close(path);
    return answer;
  }
}
