// ts-loader type-checks the text that it is handed, and generated code has no types.
// So it gets the source as it was written, and the edits as a transformer.
import { createRequire } from 'node:module';
import type ts from 'typescript';
import { treeTransformer } from '../../../edits/tree.js';
import { SetupError } from '../../../model/options.js';
import type { BundlerHost } from '../shared/host.js';
import { isSameText } from '../shared/transform.js';
import { isLoaderFrom, pathOf } from './loaders.js';
import type { Loader } from './loaders.js';

type GetTransformers = (...args: unknown[]) => ts.CustomTransformers | undefined;

interface TsLoaderOptions {
  compiler?: string;
  getCustomTransformers?: GetTransformers | string;
}

/** A module keeps its loaders from one build to the next. */
const prepared = new WeakSet<object>();

function transformerFor(host: BundlerHost, typescript: typeof ts): ts.TransformerFactory<ts.SourceFile> {
  return treeTransformer(typescript, ({ fileName, text }) => {
    const located = host.locateCurrent(fileName, text);
    if (!located) return [];
    const { pipeline } = located.state;
    const edits = pipeline.editsFor(located.path);
    if (edits[0] && !isSameText(text, pipeline.model.files.get(located.path)!)) {
      throw new SetupError(
        `another loader changed ${fileName} ahead of ts-loader. Run that loader after ts-loader, or use esbuild-loader.`,
      );
    }
    const renewal = host.renewalOf(fileName);
    const anchor = pipeline.model.files.get(located.path)!.linkAnchor;
    return renewal && anchor
      ? [...edits, { kind: 'link', anchor, imports: [], statements: [renewal] }]
      : edits;
  });
}

/** Returns whether a ts-loader is among a module's loaders, and will now apply the edits. */
export function delegateToTsLoader(host: BundlerHost, loaders: Loader[]): boolean {
  const loader = loaders.find((found) => isLoaderFrom('ts-loader', found));
  // Options in a query string can hold no function.
  if (!loader || typeof loader.options === 'string') return false;
  const options = (loader.options ?? {}) as TsLoaderOptions;
  if (prepared.has(options)) return true;
  const require = createRequire(pathOf(loader));
  const { compiler = 'typescript', getCustomTransformers: given } = options;
  const getCustomTransformers: GetTransformers = (...args) => {
    const others = (typeof given === 'string' ? (require(given) as GetTransformers) : given)?.(...args);
    return {
      ...others,
      before: [transformerFor(host, require(compiler) as typeof ts), ...(others?.before ?? [])],
    };
  };
  const extended = { ...options, getCustomTransformers };
  loader.options = extended;
  prepared.add(extended);
  return true;
}
