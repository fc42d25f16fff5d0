// Bun's bundler: `Bun.build`, and the pages that `Bun.serve` bundles from HTML imports.
import { readFileSync } from 'node:fs';
import { messagesFor, reportMessages } from '../shared/file-by-file.js';
import type { BundlerHost } from '../shared/host.js';
import { loaderOf } from './builder.js';
import type { Builder, LoadRequest, Loaded } from './builder.js';

const SOURCES = { filter: /\.[cm]?[jt]sx?$/, namespace: 'file' };

function load(host: BundlerHost, { path, loader = loaderOf(path) }: LoadRequest): Loaded | undefined {
  if (!/^[jt]sx?$/.test(loader) || !host.locate(path)) return undefined;
  const result = host.transform(readFileSync(path, 'utf8'), path);
  return result && { contents: result.code, loader: loader as Loaded['loader'] };
}

export function setUpBuild(host: BundlerHost, build: Builder): void {
  build.onLoad(SOURCES, (request) => load(host, request));
  build.onEnd(({ success }) => {
    try {
      if (success) reportMessages(host.messages());
    } finally {
      host.close();
    }
  });
}

const HOT_RELOADING =
  "warning plainwire: Bun's hot reloading bundles only the file that was saved, so other files may keep outdated wiring. Give Bun.serve { development: { hmr: false } }.";

/** `Bun.serve` tells of neither the start nor the end of a bundle, but each begins with its page. */
export function setUpPages(host: BundlerHost, build: Builder): void {
  /** Several pages may be bundled at once and share a file, so only a new text shows a hot reload. */
  const textsSincePage = new Map<string, string>();
  build.onLoad({ filter: /\.html$/, namespace: 'file' }, () => {
    textsSincePage.clear();
    host.refresh();
    return undefined;
  });
  build.onLoad(SOURCES, (request) => {
    const { path } = request;
    if (!host.locate(path)) return undefined;
    const text = readFileSync(path, 'utf8');
    if ((textsSincePage.get(path) ?? text) !== text) reportMessages({ warnings: [HOT_RELOADING] });
    // Hot reloading also loads a file that is saved as it was, which is how a user renews its wiring.
    if (textsSincePage.has(path)) host.refresh();
    textsSincePage.set(path, text);
    const loaded = load(host, request);
    reportMessages(messagesFor(host, path));
    return loaded;
  });
}
