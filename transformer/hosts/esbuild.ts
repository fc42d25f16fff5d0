import type { BuildResult, OnEndResult, OnLoadResult, PartialMessage, Plugin, PluginBuild } from 'esbuild';
import { createEsbuildPlugin } from 'unplugin';
import type { Diagnostic, Model } from '../model.js';
import { SetupError, checkOptions } from '../project/options.js';
import type { BundlerOptions } from '../project/options.js';
import { absolute, realPath, relative, slashed } from '../project/paths.js';
import { BundlerHost } from './bundler.js';
import { isError, messageOf, positionOf } from './report.js';

function messageFor(folder: string, [diagnostic, model]: [Diagnostic, Model]): PartialMessage {
  const position = positionOf(diagnostic, model);
  // esbuild counts columns in bytes, from 0.
  const column = position && Buffer.byteLength(position.lineText.slice(0, position.column - 1));
  return {
    text: messageOf(diagnostic),
    location: position && { ...position, file: relative(folder, position.file), column },
  };
}

/** esbuild gives a file to one plugin only. This finds those that needed wiring and went to another. */
function missedFiles(host: BundlerHost, { metafile }: BuildResult, loaded: Set<string>): string[] {
  const folder = realPath(host.folder);
  return Object.keys(metafile?.inputs ?? {}).filter((input) => {
    const path = absolute(folder, input);
    // Resolving links is slow, and seldom needed.
    return !loaded.has(path) && host.fingerprint(path) && ![...loaded].map(realPath).includes(realPath(path));
  });
}

function report(host: BundlerHost, result: BuildResult, loaded: Set<string>): OnEndResult {
  // Each was reported where it happened, and asking the host would only repeat it.
  if (result.errors.some(({ text }) => text.startsWith('plainwire: '))) return {};
  const [missed] = missedFiles(host, result, loaded);
  if (missed) {
    const text = `plainwire: another plugin loaded ${missed} first, so its types were already stripped. Put plainwire() first in the list of plugins.`;
    return { errors: [{ text }] };
  }
  const messages = (wanted: boolean): PartialMessage[] =>
    host
      .diagnostics()
      .filter(([diagnostic]) => isError(diagnostic) === wanted)
      .map((found) => messageFor(host.folder, found));
  return { errors: messages(true), warnings: messages(false) };
}

/** Adds the hooks that unplugin has no words for. Returns the build that it should use. */
function setUp(host: BundlerHost, build: PluginBuild): PluginBuild {
  const { absWorkingDir = process.cwd(), tsconfig, sourcemap } = build.initialOptions;
  Object.assign(host, { folder: absWorkingDir, tsconfig, withMaps: !!sourcemap });
  build.initialOptions.metafile = true;
  const loaded = new Set<string>();
  const results = new WeakMap<object, OnLoadResult | null | undefined>();
  let isWatching = false;
  const watchList = (): { watchFiles: string[]; watchDirs: string[] } => {
    const { files, folders } = host.watched(true);
    return { watchFiles: files, watchDirs: folders };
  };
  build.onStart(() => {
    isWatching = false;
    loaded.clear();
    host.refresh();
  });
  build.onEnd((result) => report(host, result, loaded));
  build.onDispose(() => host.close());
  const onLoad: PluginBuild['onLoad'] = (options, load) =>
    build.onLoad(options, async (args) => {
      loaded.add(slashed(args.path));
      try {
        // A rebuild asks for every file again, and reading them all would be most of its time.
        const version = args.suffix || args.namespace !== 'file' ? undefined : host.versionOf(args.path);
        const result = version && results.has(version) ? results.get(version) : await load(args);
        if (version && !result?.errors?.[0]) results.set(version, result);
        // Only a loaded file can name what to watch, so the project's first one names it all.
        if (isWatching || !host.locate(args.path)) return result;
        isWatching = true;
        return { ...result, ...watchList() };
      } catch (error) {
        if (!(error instanceof SetupError)) throw error;
        return { errors: [{ text: error.message }], ...watchList() };
      }
    });
  return { ...build, onLoad };
}

export default function plainwire(options?: BundlerOptions): Plugin {
  checkOptions(options ?? {}, 'bundler');
  return {
    name: 'plainwire',
    // A host for each build, since one plugin object may serve several at once.
    setup(build) {
      const host = new BundlerHost(options);
      const plugin = createEsbuildPlugin(() => ({
        name: 'plainwire',
        transform: (code, id) => host.transform(code, id),
        esbuild: { onLoadFilter: /\.[cm]?[jt]sx?$/ },
      }))();
      return plugin.setup(setUp(host, build));
    },
  };
}
