// plainwire/transformer: ts-patch calls the function, and ts-jest uses its properties.
import { cacheVersion } from './jest/cache.js';
import { jestFactory } from './jest/jest.js';
import { tsPatchPlugin } from './ts-patch/plugin.js';

function plainwire(...args: never[]): unknown {
  return tsPatchPlugin(...(args as unknown as Parameters<typeof tsPatchPlugin>));
}

// The version is worked out when ts-jest asks, and costs ts-patch nothing.
Object.defineProperties(plainwire, { factory: { value: jestFactory }, version: { get: cacheVersion } });

export default plainwire;
