import { readFile } from 'node:fs/promises';
import type {
  BuildOptions,
  BuildResult,
  OnEndResult,
  OnLoadResult,
  PartialMessage,
  Plugin,
  PluginBuild,
} from 'esbuild';
import type { Diagnostic, Model } from '../../../model/model.js';
import { SetupError, checkOptions } from '../../../model/options.js';
import type { BundlerOptions } from '../../../model/options.js';
import { absolute, realPath, relative, slashed } from '../../../model/paths.js';
import { isError, messageOf, positionOf } from '../../shared/report.js';
import { BundlerHost, fileOfId } from '../shared/host.js';
import { brokenLinks, unbundledStyle } from './unbundled.js';

function messageFor(folder: string, [diagnostic, model]: [Diagnostic, Model]): PartialMessage {
  const position = positionOf(diagnostic, model);
  // esbuild counts columns in bytes, from 0.
  const column = position && Buffer.byteLength(position.lineText.slice(0, position.column - 1));
  return {
    text: messageOf(diagnostic),
    location: position && { ...position, file: relative(folder, position.file), column },
  };
}

/** Whether esbuild would run the file, and not take it as text, bytes or an asset. */
function isCode(
  { loader = {} }: BuildOptions,
  path: string,
  attributes: Record<string, string> = {},
): boolean {
  const [extension] = Object.keys(loader)
    .filter((candidate) => path.endsWith(candidate))
    .sort((a, b) => b.length - a.length);
  return !attributes.type && (!extension || /^([jt]sx?|default)$/.test(loader[extension]!));
}

/** esbuild gives a file to one plugin only. This finds those that needed wiring and went to another. */
function missedFiles(
  host: BundlerHost,
  options: BuildOptions,
  { metafile }: BuildResult,
  loaded: Set<string>,
): string[] {
  const folder = realPath(host.folder);
  const inputs = metafile?.inputs ?? {};
  return Object.keys(inputs).filter((input) => {
    if (!isCode(options, input, inputs[input]!.with)) return false;
    const path = absolute(folder, input);
    // Resolving links is slow, and seldom needed.
    return !loaded.has(path) && host.fingerprint(path) && ![...loaded].map(realPath).includes(realPath(path));
  });
}

function report(
  host: BundlerHost,
  options: BuildOptions,
  result: BuildResult,
  loaded: Set<string>,
): OnEndResult {
  // Each was reported where it happened, and asking the host would only repeat it.
  if (result.errors.some(({ text }) => text.startsWith('plainwire: '))) return {};
  const [missed] = missedFiles(host, options, result, loaded);
  if (missed) {
    const text = `plainwire: another plugin loaded ${missed} first, so its types were already stripped. Put plainwire() first in the list of plugins.`;
    return { errors: [{ text }] };
  }
  const messages = (wanted: boolean): PartialMessage[] =>
    host
      .diagnostics()
      .filter(([diagnostic]) => isError(diagnostic) === wanted)
      .map((found) => messageFor(host.folder, found));
  const broken = !options.bundle && result.metafile ? brokenLinks(host, result.metafile) : [];
  return { errors: messages(true), warnings: [...messages(false), ...broken] };
}

async function load(host: BundlerHost, path: string): Promise<OnLoadResult | undefined> {
  const result = host.transform(await readFile(path, 'utf8'), path);
  if (!result) return undefined;
  const mapComment = result.map ? `\n//# sourceMappingURL=${result.map.toUrl()}` : '';
  // The default is the loader that esbuild would have chosen, by the `loader` option too.
  return { contents: result.code + mapComment, loader: 'default' };
}

function setUp(host: BundlerHost, build: PluginBuild): void {
  const options = build.initialOptions;
  const { absWorkingDir = process.cwd(), tsconfig, sourcemap } = options;
  Object.assign(host, { folder: absWorkingDir, tsconfig, withMaps: !!sourcemap });
  if (!options.bundle) host.style = () => unbundledStyle(options);
  options.metafile = true;
  const loaded = new Set<string>();
  const results = new WeakMap<object, OnLoadResult | undefined>();
  let isWatching = false;
  const watchList = (): { watchFiles: string[]; watchDirs: string[] } => {
    const { files, folders } = host.watched({ isRecursive: false });
    return { watchFiles: files, watchDirs: folders };
  };
  build.onStart(() => {
    isWatching = false;
    loaded.clear();
    host.refresh();
  });
  build.onEnd((result) => report(host, options, result, loaded));
  build.onDispose(() => host.close());
  build.onLoad(
    { filter: /\.[cm]?[jt]sx?$/, namespace: 'file' },
    async ({ path, suffix, with: attributes }) => {
      if (!isCode(options, path, attributes) || !fileOfId(path + suffix)) return undefined;
      loaded.add(slashed(path));
      try {
        // A rebuild asks for every file again, and reading them all would be most of its time.
        const version = host.versionOf(path);
        if (!host.locate(path)) return undefined;
        const result = version && results.has(version) ? results.get(version) : await load(host, path);
        if (version) results.set(version, result);
        // Only a loaded file can name what to watch, so the project's first one names it all.
        if (isWatching) return result;
        isWatching = true;
        return { ...result, ...watchList() };
      } catch (error) {
        if (!(error instanceof SetupError)) throw error;
        return { errors: [{ text: error.message }], ...watchList() };
      }
    },
  );
}

/** A build that lists the plugin twice is served by the first. */
const served = new WeakSet<BuildOptions>();

export default function plainwire(options?: BundlerOptions): Plugin {
  checkOptions(options ?? {}, 'bundler');
  return {
    name: 'plainwire',
    setup(build) {
      if (served.has(build.initialOptions)) return;
      served.add(build.initialOptions);
      // A host for each build, since one plugin object may serve several at once.
      setUp(new BundlerHost(options), build);
    },
  };
}
