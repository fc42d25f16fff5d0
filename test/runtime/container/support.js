// Compiles classes once, so that tests can drive the container from plain JavaScript.
import { readFileSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { expect } from 'vitest';
import { compile, thrownBy } from '../../support/compile.js';

/** A name that is known only at run time links every exported class. */
const ENTRY = `
import type { Container } from 'plainwire';
export * from 'plainwire';
export * from './classes.js';
export const linkAll = (container: Container, name: string) => container.get(name);
`;

/** A built project whose dist/main.js exports plainwire and all of `classes`. */
export function compileClasses(classes, files = {}) {
  return compile(
    { 'src/classes.ts': classes, 'src/main.ts': ENTRY, ...files },
    {
      plugin: { check: 'off', autoload: ['src/**'] },
      compilerOptions: { lib: ['es2022', 'esnext.disposable'] },
    },
  );
}

export const exportsOf = (project) => project.import('dist/main.js');

/** Runs a function's source in a new process, with the project's exports, and resolves to what it returns. */
export async function runInProcess(project, run, ...args) {
  const script = `import * as plainwire from './dist/main.js';
    console.log(JSON.stringify(await (${run})(plainwire, ...${JSON.stringify(args)})));`;
  const { status, stdout, stderr } = await project.node('--expose-gc', '--input-type=module', '-e', script);
  expect({ status, stderr: stderr.slice(0, 1000) }).toEqual({ status: 0, stderr: '' });
  return JSON.parse(stdout);
}

export const rejectionOf = (promise) =>
  promise.then(
    () => Promise.reject(new Error('Nothing was rejected')),
    (error) => error,
  );

/** The code and path of an error, as in `CYCLE a > b > a`. */
export const summary = (error) => (error.code ? `${error.code} ${error.path.join(' > ')}`.trim() : error);

export const faultOf = (run) => summary(thrownBy(run));
export const asyncFaultOf = async (promise) => summary(await rejectionOf(promise));

/** Lets every promise that can settle do so. */
export const idle = () => setImmediate();

/** A promise that the test settles. */
export function gate() {
  const handles = {};
  const promise = new Promise((open, fail) => Object.assign(handles, { open, fail }));
  return { ...handles, promise };
}

/** The exports of classes.ts and of plainwire. */
export const loadClasses = async () =>
  exportsOf(await compileClasses(readFileSync(new URL('classes.ts', import.meta.url), 'utf8')));
