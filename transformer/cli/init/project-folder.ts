// The folder that is being set up, and what its package.json says that it uses.
import { existsSync, readdirSync } from 'node:fs';
import { readJson } from '../../model/json.js';
import { packageAround } from '../../model/packages.js';
import type { Manifest } from '../../model/packages.js';
import { absolute, foldersUpFrom } from '../../model/paths.js';

const EXTENSIONS = ['js', 'mjs', 'ts', 'cjs', 'mts', 'cts'];

const LOCK_FILES = { 'pnpm-lock.yaml': 'pnpm', 'yarn.lock': 'yarn', 'bun.lock': 'bun', 'bun.lockb': 'bun' };

export class ProjectFolder {
  readonly manifest: Manifest;
  /** By name. */
  readonly scripts: [name: string, command: string][];

  constructor(readonly folder: string) {
    const owner = packageAround(folder);
    this.manifest = owner.manifest;
    const scripts = readJson(`${owner.folder}/package.json`)?.value.scripts ?? {};
    this.scripts = Object.entries(scripts).filter(([, command]) => typeof command === 'string');
  }

  path(name: string): string {
    return absolute(this.folder, name);
  }

  has(name: string): boolean {
    return existsSync(this.path(name));
  }

  /** The range that package.json asks for. */
  dependency(name: string): string | undefined {
    return { ...this.manifest.devDependencies, ...this.manifest.dependencies }[name];
  }

  /** The scripts that run a command. `words` is the source of a regular expression. */
  scriptsRunning(words: string): [name: string, command: string][] {
    return this.scripts.filter(([, command]) => commandPattern(words).test(command));
  }

  /** The tool's usual configuration file, and those that scripts give it with `--config`. */
  configsOf(tool: string): string[] {
    const given = this.scriptsRunning(tool).flatMap(([, command]) =>
      [
        ...command.matchAll(new RegExp(`\\b${tool} (?:[^&|;]*? )?(?:--config|-c)[ =]["']?([^\\s"']+)`, 'g')),
      ].map(([, file]) => file!),
    );
    const usual = EXTENSIONS.map((extension) => `${tool}.config.${extension}`).find((name) => this.has(name));
    const paths = [usual ?? [], given].flat().filter((name) => /\.\w+$/.test(name) && this.has(name));
    return [...new Set(paths.map((name) => this.path(name)))];
  }

  /** The files that may be build scripts: those beside package.json, and those that its scripts name. */
  get scriptFiles(): string[] {
    const words = this.scripts.flatMap(([, command]) => command.split(/[\s"'=]+/));
    const names = [...readdirSync(this.folder), ...words].filter((name) => /\.[cm]?[jt]s$/.test(name));
    return [...new Set(names.filter((name) => this.has(name)).map((name) => this.path(name)))];
  }

  /** The command that adds a package: for development, unless the program already depends on it. */
  addCommand(packageName: string): string {
    const [, manager] =
      foldersUpFrom(this.folder).flatMap((folder) =>
        Object.entries(LOCK_FILES).filter(([name]) => existsSync(`${folder}/${name}`)),
      )[0] ?? [];
    const flag = this.manifest.dependencies?.[packageName] ? '' : manager ? ' -D' : ' --save-dev';
    return `${manager ? `${manager} add` : 'npm install'}${flag} ${packageName}`;
  }
}

export const commandPattern = (words: string, flags?: string): RegExp =>
  new RegExp(`(?<=^|[\\s&|;"'(])${words}(?=$|[\\s&|;"')])`, flags);
