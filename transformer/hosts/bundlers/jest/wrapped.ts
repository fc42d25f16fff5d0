// The Jest transformer that strips the types, such as @swc/jest or babel-jest.
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { SetupError } from '../../../model/options.js';
import { absolute } from '../../../model/paths.js';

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
  createTransformer?(options: unknown): Transformer | Promise<Transformer>;
};

/** Jest does not tell a new transformer its `rootDir`, so the working folder must do. */
function resolve(name: string): string {
  // babel-jest comes with Jest, and a strict package manager shows it to no one else.
  const starts = [absolute('package.json'), import.meta.url, process.argv[1] ?? import.meta.url];
  for (const start of starts) {
    try {
      return createRequire(start).resolve(name);
    } catch {
      // The next place may have it.
    }
  }
  throw new SetupError(
    `cannot find the transformer "${name}" from ${absolute('.')}. Install it, or give its full path with require.resolve.`,
  );
}

export async function loadTransformer(name: string, options: unknown): Promise<Transformer> {
  let loaded = (await import(pathToFileURL(resolve(name)).href)) as TransformerModule & { default?: object };
  // Compiled CommonJS has its default export one level deeper.
  while (loaded.default && !loaded.createTransformer && !loaded.process) loaded = loaded.default;
  const transformer = (await loaded.createTransformer?.(options)) ?? loaded;
  if (!transformer.process && !transformer.processAsync)
    throw new SetupError(
      `"${name}" is not a Jest transformer. Name one such as "@swc/jest" or "babel-jest".`,
    );
  return transformer;
}
