// Adds the plugin's entry to each tsconfig that holds the application's source.
import { createRequire } from 'node:module';
import jsonc from 'jsonc-parser';
import { pluginsIn, readConfigChain } from '../../compilers/native/config-chain.js';
import { statOf } from '../../model/disk.js';
import { readJson } from '../../model/json.js';
import { SetupError, TRANSFORMER } from '../../model/options.js';
import { absolute, folderOf, foldersUpFrom, isInside, slashed } from '../../model/paths.js';
import { readManifest } from '../../model/packages.js';
import { configAt } from '../../project/config.js';
import { SourceText } from './lists.js';
import type { List } from './lists.js';
import { shown } from './plan.js';
import type { Plan } from './plan.js';

const ENTRY = `{ "transform": "${TRANSFORMER}", "transformProgram": true }`;

function read(path: string): Record<string, unknown> {
  const { value = {}, fault } = readJson(path) ?? {};
  if (!fault) return value;
  throw new SetupError(
    `${shown(path)} is not valid JSON: ${fault.problem} at line ${fault.line}, column ${fault.column}. Correct it.`,
  );
}

/** A solution leaves the source to its references, one of which may hold only the tools' configuration. */
function applicationConfigs(path: string, seen = new Set<string>()): string[] {
  if (seen.has(path) || !statOf(path)) return [];
  seen.add(path);
  const { files, include, references } = read(path);
  const patterns = [files ?? [], include ?? []].flat();
  const hasSource =
    (!files && !include) || patterns.some((pattern) => !/\.config\.[^/]*$/.test(String(pattern)));
  if (hasSource) return [path];
  return ([references ?? []].flat() as ({ path?: unknown } | null)[])
    .flatMap((entry) =>
      typeof entry?.path === 'string' ? configAt(absolute(folderOf(path), entry.path)) : [],
    )
    .flatMap((other) => applicationConfigs(other, seen));
}

/** TypeScript may not be installed yet, so it cannot be asked. */
function findPackageBase(base: string, from: string): string | undefined {
  const inPackages = foldersUpFrom(folderOf(from)).flatMap((folder) => {
    const path = absolute(folder, 'node_modules', base);
    const { tsconfig = 'tsconfig.json' } = (readManifest(path) ?? {}) as { tsconfig?: string };
    return [path, `${path}.json`, `${path}/${tsconfig}`];
  });
  try {
    const exported = slashed(createRequire(from).resolve(base));
    if (exported.endsWith('.json')) return exported;
  } catch {
    // The compiler finds more than Node does.
  }
  return inPackages.find((path) => statOf(path)?.isFile());
}

/** `undefined` if a base that may hold some is missing. */
function pluginsOf(path: string): unknown[] | undefined {
  let isBaseMissing = false;
  const chain = readConfigChain(path, {
    read,
    findPackageBase(base, from) {
      const found = findPackageBase(base, from);
      isBaseMissing ||= !found;
      return found;
    },
  });
  const plugins = pluginsIn(chain);
  return Array.isArray(plugins) ? plugins : isBaseMissing ? undefined : [];
}

const listOf = ({ offset, length, children = [] }: jsonc.Node): List => ({
  start: offset,
  end: offset + length,
  items: children.map((child) => ({ start: child.offset, end: child.offset + child.length })),
});

/** A list of its own hides the inherited one, so `inherited` is repeated in it. */
function withEntry(text: string, inherited: unknown[]): string | undefined {
  const errors: jsonc.ParseError[] = [];
  const root = jsonc.parseTree(text, errors, { allowTrailingComma: true });
  if (!root || errors[0]) return undefined;
  const options = jsonc.findNodeAtLocation(root, ['compilerOptions']);
  const plugins = options && jsonc.findNodeAtLocation(options, ['plugins']);
  if ((options && options.type !== 'object') || (plugins && plugins.type !== 'array')) return undefined;
  const property = `"plugins": [${[...inherited.map((plugin) => JSON.stringify(plugin)), ENTRY].join(', ')}]`;
  const source = new SourceText(text);
  if (plugins) source.addLast(listOf(plugins), ENTRY);
  else if (options) source.addLast(listOf(options), property);
  else source.addLast(listOf(root), `"compilerOptions": { ${property} }`);
  return source.toString();
}

export function setUpTsconfig(plan: Plan, root: string): void {
  const found = applicationConfigs(root).filter((path) => isInside(folderOf(root), path));
  for (const path of found[0] ? found : [root]) {
    const plugins = pluginsOf(path);
    if (plugins?.some((plugin) => (plugin as { transform?: unknown } | null)?.transform === TRANSFORMER))
      continue;
    if (!plugins || !plan.edit(path, (text) => withEntry(text, plugins)))
      plan.ask(`In ${shown(path)}, add this to the "plugins" of "compilerOptions":`, ENTRY);
  }
}
