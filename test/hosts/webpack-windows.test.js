// The hooks, under Windows' rules for paths.
import { expect, test, vi } from 'vitest';
import { addWebpackHooks } from '../../transformer/hosts/bundlers/webpack/hooks.ts';

vi.mock('node:path', async (original) => ({ default: (await original()).win32 }));

test("webpack's watcher is given paths with backslashes", () => {
  const host = {
    watched: () => ({
      files: ['C:/app/src/Mailer.ts', '//server/share/tsconfig.json'],
      folders: ['C:/app/src'],
    }),
    messages: () => ({ warnings: [] }),
  };
  const given = [];
  const dependencies = { addAll: (paths) => given.push(...paths) };
  const compilation = {
    compiler: { isChild: () => false },
    errors: [],
    fileDependencies: dependencies,
    contextDependencies: dependencies,
  };
  const unused = { tap() {} };
  const hooks = {
    thisCompilation: unused,
    shutdown: unused,
    afterCompile: { tap: (_, run) => run(compilation) },
  };
  addWebpackHooks(host, { webpack: {}, context: 'C:\\app', hooks });
  expect(given).toEqual(['C:\\app\\src\\Mailer.ts', '\\\\server\\share\\tsconfig.json', 'C:\\app\\src']);
});
