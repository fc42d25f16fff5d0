// A project that is compiled once and then imported, for behaviour that needs no particular route.
import { createRequire } from 'node:module';
import { expect } from 'vitest';
import { Project } from './project.js';

/** A project that has built without a word. */
export async function compile(files, config) {
  const project = Project.create(7, files, config);
  expect(await project.plainwire('build')).toMatchObject({ status: 0, output: '' });
  return project;
}

/** Resolves to the exports of `src/main.ts` and of plainwire's three runtime entries. */
export async function compileAndLoad(files, config) {
  const project = await compile(
    { 'package.json': { name: 'app', private: true, type: 'commonjs' }, ...files },
    config,
  );
  // `require` keeps Vitest from transforming them.
  const require = createRequire(project.path('package.json'));
  const entries = ['plainwire', 'plainwire/config', 'plainwire/inspect', './dist/main.js'];
  return Object.assign({}, ...entries.map((entry) => ({ ...require(entry) })));
}

/** What `run` throws. */
export function thrownBy(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown');
}
