// Preloaded into compilers, which spend much of a short run parsing TypeScript's own megabytes of code.
// This keeps V8's compiled form of that code, as NODE_COMPILE_CACHE would on a Node newer than 20.
const { createHash } = require('node:crypto');
const { existsSync, readFileSync, renameSync, writeFileSync } = require('node:fs');
const Module = require('node:module');
const { dirname, join } = require('node:path');
const vm = require('node:vm');

const isLarge = (code) => code.length > 4_000_000;

function runCached(code, options) {
  const path = join(process.env.PLAINWIRE_TEST_FOLDER, `${createHash('sha1').update(code).digest('hex')}.v8`);
  const cachedData = existsSync(path) ? readFileSync(path) : undefined;
  const script = new vm.Script(code, { ...options, cachedData });
  // At the end, so that it holds the functions that were compiled on first use.
  if (!cachedData)
    process.once('exit', () => {
      writeFileSync(`${path}.${process.pid}`, script.createCachedData());
      renameSync(`${path}.${process.pid}`, path);
    });
  return script.runInThisContext();
}

// ts-patch runs its patched compiler this way.
const { runInThisContext } = vm;
vm.runInThisContext = (code, options) => (isLarge(code) ? runCached : runInThisContext)(code, options);

// Node has no public hook for require() before version 22.
const { _compile } = Module.prototype;
Module.prototype._compile = function (code, filename, ...rest) {
  if (!isLarge(code)) return _compile.call(this, code, filename, ...rest);
  const run = runCached(Module.wrap(code), { filename });
  return run.call(
    this.exports,
    this.exports,
    Module.createRequire(filename),
    this,
    filename,
    dirname(filename),
  );
};
