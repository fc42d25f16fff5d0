// Platforms that lack something, or only seem to have it. Each is a new context with the built runtime in it.
import { readFileSync } from 'node:fs';
import vm from 'node:vm';
import { expect, test } from 'vitest';

const RUNTIME = readFileSync(new URL('../../dist/index.cjs', import.meta.url), 'utf8');

/** `Symbol` without the symbols of disposal, whichever version of Node this is. */
const OLD_SYMBOL = `{
  const native = Symbol;
  globalThis.Symbol = (description) => native(description);
  for (const name of ['for', 'iterator', 'hasInstance', 'toStringTag']) Symbol[name] = native[name];
}`;

async function runAfterLoading(before, program) {
  const context = vm.createContext({ module: {} });
  vm.runInContext(`${before};(function () {${RUNTIME}\n})()`, context);
  return JSON.stringify(await vm.runInContext(`(${program})(module.exports)`, context));
}

test('a polyfill of Symbol.dispose may load after the container', async () => {
  const result = await runAfterLoading(OLD_SYMBOL, async ({ Container }) => {
    const closed = [];
    const early = new Container();
    Symbol.dispose = Symbol('Symbol.dispose');
    Symbol.asyncDispose = Symbol('Symbol.asyncDispose');
    early.scoped('file', () => ({ [Symbol.dispose]: () => closed.push('file') }));
    early.singleton('db', () => ({ [Symbol.asyncDispose]: async () => closed.push('db') }));
    const scope = early.createScope();
    scope.get('db');
    scope.get('file');
    await scope[Symbol.asyncDispose]();
    await early[Symbol.asyncDispose]();
    return closed;
  });
  expect(result).toBe('["file","db"]');
});

test.each([
  ['a browser', ''],
  [
    "Next.js's edge runtime",
    'globalThis.process = { getBuiltinModule() { throw new Error("Not supported"); } }',
  ],
  ['a platform that lends other modules', 'globalThis.process = { getBuiltinModule() {} }'],
])('async factories work in %s, and their cycles are seen', async (_, platform) => {
  const result = await runAfterLoading(platform, async ({ Container }) => {
    const app = new Container()
      .singleton('name', async () => 'world')
      .singleton('greeting', async (c) => `hello ${await c.getAsync('name')}`)
      .singleton('egg', async (c) => (await c.getAsync('name'), c.getAsync('egg')));
    return [await app.getAsync('greeting'), await app.getAsync('egg').catch(({ code }) => code)];
  });
  expect(result).toBe('["hello world","CYCLE"]');
});
