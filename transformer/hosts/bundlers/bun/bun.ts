// One plugin for Bun's runtime, which also runs its tests, and for its bundler.
import { readFileSync } from 'node:fs';
import { checkOptions } from '../../../model/options.js';
import type { BundlerOptions } from '../../../model/options.js';
import { messagesFor, reportMessages } from '../shared/file-by-file.js';
import { BundlerHost } from '../shared/host.js';

interface Loaded {
  contents: string;
  loader: 'js' | 'jsx' | 'ts' | 'tsx';
}

/** As much of Bun's `PluginBuilder` as is used here, so that a project needs no `@types/bun`. */
interface Builder {
  /** Only the bundler has it. */
  config?: { tsconfig?: string };
  onLoad(
    constraints: { filter: RegExp; namespace: string },
    load: (file: { path: string; loader?: string }) => Loaded | undefined,
  ): unknown;
  onEnd(end: (result: { success: boolean }) => void): unknown;
}

const loaderOf = (path: string): Loaded['loader'] => /[jt]sx?$/.exec(path)![0] as Loaded['loader'];

function setUpBundler(host: BundlerHost, build: Builder): void {
  host.tsconfig = build.config!.tsconfig;
  build.onLoad({ filter: /\.[cm]?[jt]sx?$/, namespace: 'file' }, ({ path, loader = loaderOf(path) }) => {
    if (!/^[jt]sx?$/.test(loader) || !host.locate(path)) return undefined;
    const result = host.transform(readFileSync(path, 'utf8'), path);
    return result && { contents: result.code, loader: loader as Loaded['loader'] };
  });
  build.onEnd(({ success }) => {
    try {
      if (success) reportMessages(host.messages());
    } finally {
      host.close();
    }
  });
}

/** The runtime must be given every file that the filter lets in, so installed packages are kept out. */
const OWN_TYPESCRIPT = /^(?!.*[/\\]node_modules[/\\]).*\.[cm]?tsx?$/;

function setUpRuntime(host: BundlerHost, build: Builder): void {
  // `bun test` sets it, unless the user has.
  host.mocks = process.env.NODE_ENV === 'test';
  // It is synchronous, so that `require` works too.
  build.onLoad({ filter: OWN_TYPESCRIPT, namespace: 'file' }, ({ path }) => {
    const text = readFileSync(path, 'utf8');
    const contents = host.transform(text, path)?.code ?? text;
    reportMessages(messagesFor(host, path));
    return { contents, loader: loaderOf(path) };
  });
}

export default function plainwire(options?: BundlerOptions): { name: string; setup(build: Builder): void } {
  checkOptions(options ?? {}, 'bundler');
  return {
    name: 'plainwire',
    setup(build) {
      // Bun reads no source map from a plugin. The edits add no line, so only columns are off.
      const host = Object.assign(new BundlerHost(options), { withMaps: false });
      (build.config ? setUpBundler : setUpRuntime)(host, build);
    },
  };
}
