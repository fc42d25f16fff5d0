// Gives Bun the plugin: for `bun run`, `bun test`, `Bun.build` and the pages of `Bun.serve`.
import { isNamedPackage } from '../../model/packages.js';
import { filesBelow, isTypeScript, readText } from '../../model/paths.js';
import { BUN, askForPlugin, setUpBuildScripts } from './bundlers.js';
import { linesFor, stringsInToml, tableIn, withSettings } from './bunfig.js';
import type { Setting } from './bunfig.js';
import { shown } from './plan.js';
import type { Plan } from './plan.js';
import type { ProjectFolder } from './project-folder.js';

const PRELOAD = './plainwire.preload.js';
const PRELOAD_CODE = ["import plainwire from 'plainwire/bun';", '', 'Bun.plugin(plainwire());'];
const PLUGIN = 'plainwire/bun';

const PRELOADS: Setting[] = ['', 'test'].map((table) => ({ table, key: 'preload', item: PRELOAD }));
const PAGE_PLUGIN: Setting = { table: 'serve.static', key: 'plugins', item: PLUGIN };

/** Many projects use Bun only to install packages and to start another tool. */
const runsOnBun = (plan: Plan, project: ProjectFolder): boolean =>
  !!project.scriptsRunning('bun (test|build|(run )?(--\\S+ )*\\S+\\.(tsx?|html))')[0] ||
  (!plan.tools.size && !!(project.dependency('@types/bun') ?? project.dependency('bun-types')));

const HTML_IMPORT = /\bfrom\s*['"][^'"]+\.html['"](?!\s*with)/;

/** Bun bundles a page's scripts when it runs an HTML file, or when a server imports one. */
const servesPages = (project: ProjectFolder): boolean =>
  !!project.scriptsRunning('bun (run )?(--\\S+ )*\\S+\\.html')[0] ||
  filesBelow(project.folder, isNamedPackage).some(
    (file) => isTypeScript(file) && HTML_IMPORT.test(readText(file) ?? ''),
  );

export function setUpBun(plan: Plan, project: ProjectFolder): void {
  if (!runsOnBun(plan, project)) return;
  plan.tools.add(BUN.name);
  setUpBuildScripts(plan, project, BUN, /\bBun\.build\(/);
  for (const [name] of project.scriptsRunning('bun build'))
    askForPlugin(
      plan,
      BUN,
      `"bun build" takes no plugins. In a script that calls Bun.build() in place of "${name}"`,
    );

  const path = project.path('bunfig.toml');
  const strings = stringsInToml(readText(path) ?? '');
  const loadsPlugin = (file: string): boolean =>
    file.startsWith('.') && !!readText(project.path(file))?.includes(PLUGIN);
  const wanted: Setting[] = [];
  if (!strings.some(loadsPlugin)) {
    plan.create(project.path(PRELOAD), PRELOAD_CODE);
    if (!strings.includes(PRELOAD)) wanted.push(...PRELOADS);
  }
  const forPages = stringsInToml(tableIn(readText(path) ?? '', PAGE_PLUGIN.table));
  if (servesPages(project) && !forPages.some((name) => name === PLUGIN || loadsPlugin(name))) {
    wanted.push(PAGE_PLUGIN);
    plan.ask(
      "Bun's hot reloading of pages bundles only the file that was saved, which leaves other files' wiring out of date. In development, give Bun.serve:",
      'development: { hmr: false }',
    );
  }
  if (!wanted[0]) return;
  if (!project.has('bunfig.toml')) plan.create(path, linesFor(wanted));
  else if (!plan.edit(path, (text) => withSettings(text, wanted)))
    plan.ask(`In ${shown(path)}, add the plugin to these lists:`, ...linesFor(wanted));
}
