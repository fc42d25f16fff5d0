// The Jest transformer that strips the types, such as @swc/jest or babel-jest.
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { memoized } from '../../../model/memoized.js';
import { SetupError } from '../../../model/options.js';
import { absolute } from '../../../model/paths.js';
import { resolveFrom } from '../shared/installed.js';
import { NEXT_JEST, nextTransform } from './next-jest.js';

export interface Output {
  code: string;
  map?: string | object | null;
}

/** As much of Jest's `TransformOptions` as is used here. */
export interface Request {
  config: { rootDir: string };
  instrument: boolean;
  transformerConfig?: unknown;
}

type Step<Result> = (text: string, path: string, request: Request) => Result;

export interface Transformer {
  getCacheKey?: Step<string>;
  getCacheKeyAsync?: Step<Promise<string>>;
  process?: Step<Output>;
  processAsync?: Step<Promise<Output>>;
}

type TransformerModule = Transformer & {
  default?: TransformerModule;
  createTransformer?(options: unknown): Transformer | Promise<Transformer>;
};

export interface Wrapped {
  transformer: Transformer;
  options: unknown;
}

/** As Jest resolves the name of a transformer, where `rootDir` is the given folder. */
function resolve(name: string, rootDir: string): string | undefined {
  const specifier = name.startsWith('<rootDir>')
    ? absolute(rootDir, `./${name.slice('<rootDir>'.length)}`)
    : name;
  // babel-jest comes with Jest, and a strict package manager shows it to no one else.
  return resolveFrom([absolute(rootDir, 'package.json'), import.meta.url, process.argv[1]], specifier);
}

function create(exported: TransformerModule, options: unknown): Transformer | Promise<Transformer> {
  let loaded = exported;
  // Compiled CommonJS has its default export one level deeper.
  while (loaded.default && !loaded.createTransformer && !loaded.process) loaded = loaded.default;
  return loaded.createTransformer?.(options) ?? loaded;
}

async function load(name: string, path: string, options: unknown): Promise<Wrapped> {
  const [file, settings] = name === NEXT_JEST ? await nextTransform(path, options) : [path, options];
  const exported = (await import(pathToFileURL(file).href)) as TransformerModule;
  return { transformer: await create(exported, settings), options: settings };
}

function loadAtOnce(name: string, path: string, options: unknown): Wrapped {
  const transformer = create(createRequire(path)(path) as TransformerModule, options);
  if (transformer instanceof Promise)
    throw new SetupError(
      `the transformer "${name}" is created asynchronously, so it must be found before Jest tells its rootDir. Give its full path with require.resolve.`,
    );
  return { transformer, options };
}

/**
 * Resolves to a function from Jest's `rootDir` to the transformer. Jest tells that folder only with the
 * first file, when it is too late to wait for anything. So what the working folder has is loaded ahead.
 */
export async function loadTransformer(name: string, options: unknown): Promise<(rootDir: string) => Wrapped> {
  const guess = resolve(name, absolute('.'));
  const loadedAhead = guess ? await load(name, guess, options) : undefined;
  return memoized((rootDir: string): Wrapped => {
    const path = resolve(name, rootDir);
    const wrapped = path && path !== guess ? loadAtOnce(name, path, options) : loadedAhead;
    if (!wrapped)
      throw new SetupError(
        `cannot find the transformer "${name}" from ${rootDir}. Install it, or give its full path with require.resolve.`,
      );
    if (!wrapped.transformer.process && !wrapped.transformer.processAsync)
      throw new SetupError(
        `"${name}" is not a Jest transformer. Name one such as "@swc/jest" or "babel-jest".`,
      );
    return wrapped;
  });
}
