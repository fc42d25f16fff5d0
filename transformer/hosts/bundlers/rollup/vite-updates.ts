// Has Vite replace the modules that went out of date with a changed file, though they do not import it.
import type { DevEnvironment, ViteDevServer } from 'vite';
import { isComponent } from '../../../model/components.js';
import { modulesOf } from './vite-renewal.js';
import type { Module } from './vite-renewal.js';

export type Environment = Pick<DevEnvironment, 'moduleGraph' | 'reloadModule'>;

export class Updates {
  /** For each environment and changed file, the files that Vite's coming update must include. */
  private readonly additions = new WeakMap<Environment, Map<string, string[]>>();
  /** The files whose change was announced here, and has yet to come back from the watcher. */
  private readonly announced = new Set<string>();

  /** Vitest acts on changed files only, and Vite 5 makes no update for a file that is new or deleted. */
  constructor(
    public watcher: ViteDevServer['watcher'],
    private readonly canAddToUpdates: boolean,
  ) {}

  /** `outdated` has the other files, for each environment. */
  schedule(changed: string, outdated: Map<Environment, string[]>): void {
    if (!this.canAddToUpdates) return this.announce(changed, new Set([...outdated.values()].flat()));
    for (const [environment, files] of outdated) {
      const additions = this.additions.get(environment) ?? new Map<string, string[]>();
      additions.set(changed, [...new Set([...(additions.get(changed) ?? []), ...files])]);
      this.additions.set(environment, additions);
    }
  }

  /** Vite then reloads each file, and Vitest runs its tests again, just as after an edit. */
  private announce(changed: string, files: Set<string>): void {
    // Two files that each make a container of the other's classes would announce each other for ever.
    if (this.announced.delete(changed)) return;
    for (const file of files) {
      this.announced.add(file);
      this.watcher.emit('change', file);
    }
  }

  /**
   * The modules of Vite's update for a file, with those that went out of date with it. In an update of its
   * own, a container could be made anew before the browser has the new classes.
   */
  complete(environment: Environment, changed: string, modules: Module[]): Module[] | undefined {
    const graph = environment.moduleGraph;
    const others = this.additions.get(environment)?.get(changed) ?? [];
    this.additions.get(environment)?.delete(changed);
    if (!others[0]) return undefined;
    const update = new Set(modules);
    for (const file of others) {
      // Vite would keep a transform that has begun since, which imports the old container.
      graph.onFileChange(file);
      // The plugins of Vue and Svelte take an update that holds a component for an edit to that one alone.
      const isApart = isComponent(changed) || isComponent(file);
      for (const module of modulesOf(graph, file)) {
        if (isApart) void environment.reloadModule(module);
        else update.add(module);
      }
    }
    return [...update];
  }
}
