import type { PartialMessage, Plugin, PluginBuild } from 'esbuild';
import { createEsbuildPlugin } from 'unplugin';
import type { Diagnostic, Model } from '../model.js';
import { checkOptions } from '../project/options.js';
import type { BundlerOptions } from '../project/options.js';
import { absolute, isInstalled, relative } from '../project/paths.js';
import { isTypeScript } from '../project/workspace.js';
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

function entryPointsOf({ initialOptions }: PluginBuild): string[] {
  return Object.values(initialOptions.entryPoints ?? {}).map((entry: string | { in: string }) =>
    typeof entry === 'string' ? entry : entry.in,
  );
}

/** Adds the hooks that unplugin has no words for. Returns the build that it should use. */
function setUp(host: BundlerHost, build: PluginBuild): PluginBuild {
  const { absWorkingDir = process.cwd(), tsconfig, sourcemap } = build.initialOptions;
  Object.assign(host, { folder: absWorkingDir, tsconfig, withMaps: !!sourcemap });
  let isWatching = false;
  build.onStart(() => {
    isWatching = false;
    host.refresh();
  });
  build.onEnd(({ errors }) => {
    if (
      !isWatching &&
      !errors[0] &&
      entryPointsOf(build).some(
        (entry) => isTypeScript(entry) && !isInstalled(absolute(absWorkingDir, entry)),
      )
    ) {
      return {
        errors: [
          {
            text: 'plainwire: another plugin loaded the TypeScript files first, and their types were already stripped. Put plainwire() first in the list of plugins.',
          },
        ],
      };
    }
    const all = host.diagnostics();
    const messages = (wanted: boolean): PartialMessage[] =>
      all
        .filter(([diagnostic]) => isError(diagnostic) === wanted)
        .map((found) => messageFor(absWorkingDir, found));
    return { errors: messages(true), warnings: messages(false) };
  });
  build.onDispose(() => host.close());
  // Only a loaded file can name what to watch, so the project's first one names it all.
  const onLoad: PluginBuild['onLoad'] = (options, load) =>
    build.onLoad(options, async (args) => {
      const result = await load(args);
      if (isWatching || !host.locate(args.path)) return result;
      isWatching = true;
      const { files, folders } = host.watched(true);
      return { ...result, watchFiles: files, watchDirs: folders };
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
