// next/jest is no transformer: it makes a Jest configuration, which names Next.js's own and its options.
import { createRequire } from 'node:module';
import { SetupError } from '../../../model/options.js';

export const NEXT_JEST = 'next/jest';

type Transform = [path: string, options: unknown];
type NextJest = (
  options: unknown,
) => (config: object) => () => Promise<{ transform?: Record<string, Transform> }>;

/** By module and options. Jest asks for each test file, and Next.js would load its configuration each time. */
const transforms = new Map<string, Promise<Transform>>();

async function readTransform(path: string, options: unknown): Promise<Transform> {
  const nextJest = createRequire(path)(path) as NextJest;
  const { transform = {} } = await nextJest(options)({})();
  const found = Object.entries(transform).find(([pattern]) => new RegExp(pattern).test('file.ts'));
  if (!found)
    throw new SetupError(
      `this ${NEXT_JEST} has no transformer for TypeScript. Name "@swc/jest" in its place.`,
    );
  return found[1];
}

/** `path` is that of next/jest, and `options` are what it takes. */
export function nextTransform(path: string, options: unknown): Promise<Transform> {
  const key = JSON.stringify([path, options]);
  if (!transforms.has(key)) transforms.set(key, readTransform(path, options));
  return transforms.get(key)!;
}
