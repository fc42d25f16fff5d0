// Adds the plugin to the configuration of each bundler that the project has.
import type * as Babel from '@babel/types';
import { readText } from '../../model/paths.js';
import { ConfigScript, all, listOf, nameOf } from './config-script.js';
import { askToGenerate } from './generate.js';
import { shown } from './plan.js';
import type { Plan } from './plan.js';
import type { ProjectFolder } from './project-folder.js';

interface Bundler {
  name: string;
  /** As in `plainwire/vite`. */
  entry: string;
  /** The property that lists its plugins, if that is not `plugins`. */
  key?: string;
}

/** By command, which also starts the name of the configuration file. */
const BUNDLERS = {
  vite: { name: 'Vite', entry: 'vite' },
  vitest: { name: 'Vitest', entry: 'vite' },
  rollup: { name: 'Rollup', entry: 'rollup' },
  rolldown: { name: 'Rolldown', entry: 'rolldown' },
  webpack: { name: 'webpack', entry: 'webpack' },
  rspack: { name: 'Rspack', entry: 'rspack' },
  tsup: { name: 'tsup', entry: 'esbuild', key: 'esbuildPlugins' },
  tsdown: { name: 'tsdown', entry: 'rolldown' },
} satisfies Record<string, Bundler>;

const ESBUILD: Bundler = { name: 'esbuild', entry: 'esbuild' };
export const BUN: Bundler = { name: 'Bun', entry: 'bun' };

type FindOptions = (script: ConfigScript) => Babel.ObjectExpression[] | undefined;

const exportedOptions: FindOptions = (script) => script.objectsOf(script.exported);

/** Those given to `build` or `context`. The synchronous call takes no plugin. */
const calledOptions: FindOptions = (script) =>
  all(
    script.nodes.flatMap((node) => {
      if (node.type !== 'CallExpression' || !node.arguments[0]) return [];
      const callee = script.textOf(node.callee);
      if (/\bbuildSync$/.test(callee)) return [undefined];
      return /^(build|context)$|(esbuild\W*|Bun\.)(build|context)$/.test(callee)
        ? [script.objectsOf(node.arguments[0])]
        : [];
    }),
  );

/** The array in `[a, b]` or `[a, b].filter(Boolean)`. */
function arrayIn(script: ConfigScript, node: Babel.Node): Babel.ArrayExpression | undefined {
  if (
    node.type === 'CallExpression' &&
    node.callee.type === 'MemberExpression' &&
    nameOf(node.callee) === 'filter'
  )
    return arrayIn(script, script.resolve(node.callee.object));
  return node.type === 'ArrayExpression' ? node : undefined;
}

/** A Rollup configuration that bundles declarations must see the source as it was written. */
const bundlesDeclarations = ({ elements }: Babel.ArrayExpression): boolean =>
  elements.length === 1 && elements[0]?.type === 'CallExpression' && nameOf(elements[0].callee) === 'dts';

function withPlugin(
  path: string,
  text: string,
  { entry, key = 'plugins' }: Bundler,
  find: FindOptions,
): string | undefined {
  const script = ConfigScript.parse(path, text);
  if (!script) return undefined;
  if (script.mentions(new RegExp(`^plainwire/${entry}$`))) return text;
  const placesIn = (
    object: Babel.ObjectExpression,
  ): (Babel.ArrayExpression | Babel.ObjectExpression)[] | undefined => {
    const value = script.propertyOf(object, key);
    if (value === 'absent') return [object];
    const array = value && arrayIn(script, value);
    return array && (entry === 'rollup' && bundlesDeclarations(array) ? [] : [array]);
  };
  const places = all(find(script)?.map(placesIn) ?? []);
  if (!places?.[0]) return undefined;
  const call = `${script.importDefault('plainwire', `plainwire/${entry}`)}()`;
  for (const place of places) {
    // It must come ahead of whatever strips types.
    if (place.type === 'ArrayExpression') script.addFirst(listOf(place), call);
    else script.addLast(listOf(place), `${key}: [${call}]`);
  }
  return script.toString();
}

const importOf = ({ entry }: Bundler): string => `import plainwire from 'plainwire/${entry}';`;

export function askForPlugin(plan: Plan, bundler: Bundler, where: string): void {
  plan.ask(
    `${where}, make this the first plugin:`,
    importOf(bundler),
    `${bundler.key ?? 'plugins'}: [plainwire()],`,
  );
}

function addPlugin(plan: Plan, path: string, bundler: Bundler, find: FindOptions): void {
  plan.tools.add(bundler.name);
  if (!plan.edit(path, (text) => withPlugin(path, text, bundler, find)))
    askForPlugin(plan, bundler, `In ${shown(path)}`);
}

const scriptAt = (path: string): ConfigScript | undefined => ConfigScript.parse(path, readText(path) ?? '');

/** Vite and Vitest run without a configuration, and one with only the plugin changes nothing else. */
function createConfig(plan: Plan, project: ProjectFolder, tool: 'vite' | 'vitest'): void {
  plan.tools.add(BUNDLERS[tool].name);
  plan.create(project.path(`${tool}.config.${project.manifest.type === 'module' ? 'ts' : 'mts'}`), [
    importOf(BUNDLERS[tool]),
    `import { defineConfig } from '${tool === 'vite' ? 'vite' : 'vitest/config'}';`,
    '',
    'export default defineConfig({',
    '  plugins: [plainwire()],',
    '});',
  ]);
}

/** For build scripts that call esbuild or `Bun.build`. `sign` is what shows that one does. */
export function setUpBuildScripts(plan: Plan, project: ProjectFolder, bundler: Bundler, sign: RegExp): void {
  for (const path of project.scriptFiles) {
    const script = sign.test(readText(path) ?? '') && scriptAt(path);
    if (script && calledOptions(script)?.length !== 0) addPlugin(plan, path, bundler, calledOptions);
  }
}

export function setUpBundlers(plan: Plan, project: ProjectFolder): void {
  for (const tool of ['vite', 'rollup', 'rolldown', 'webpack', 'rspack', 'tsup', 'tsdown'] as const) {
    const bundler = BUNDLERS[tool];
    const configs = project.configsOf(tool);
    for (const path of configs) {
      if (!scriptAt(path)?.mentions(/^(@rollup\/plugin-typescript|rollup-plugin-typescript2)$/)) {
        addPlugin(plan, path, bundler, exportedOptions);
        continue;
      }
      plan.tools.add(bundler.name);
      askToGenerate(plan, project, `The TypeScript plugin in ${shown(path)} reads the files itself`);
    }
    if (configs[0] || !project.scriptsRunning(tool)[0]) continue;
    plan.tools.add(bundler.name);
    // A folder after the command is another root, with its own configuration.
    if (tool === 'vite' && (project.has('index.html') || project.scriptsRunning('vite build --ssr')[0]))
      createConfig(plan, project, tool);
    else askForPlugin(plan, bundler, `In a configuration file for ${bundler.name}`);
  }
  setUpBuildScripts(plan, project, ESBUILD, /['"]esbuild['"]/);
  for (const [name] of project.scriptsRunning('esbuild')) {
    plan.tools.add(ESBUILD.name);
    askForPlugin(
      plan,
      ESBUILD,
      `esbuild's command takes no plugins. In a script that calls its build() in place of "${name}"`,
    );
  }
}

export function setUpVitest(plan: Plan, project: ProjectFolder): void {
  const configs = project.configsOf('vitest');
  if (!configs[0] && !project.dependency('vitest')) return;
  plan.tools.add('Vitest');
  // Without a file of its own, Vitest takes Vite's.
  if (!configs[0] && !plan.tools.has('Vite')) createConfig(plan, project, 'vitest');
  for (const path of configs) {
    const hasViteConfig =
      project.configsOf('vite').includes(path) || scriptAt(path)?.mentions(/^\.\/vite\.config\b/);
    if (!hasViteConfig) addPlugin(plan, path, BUNDLERS.vitest, exportedOptions);
  }
  for (const path of configs[0] ? configs : project.configsOf('vite')) {
    if (/\bprojects\s*:/.test(readText(path) ?? ''))
      plan.ask(`Each of the "projects" in ${shown(path)} needs the plugin too, or:`, 'extends: true,');
  }
}
