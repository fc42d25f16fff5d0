// A project that is compiled once and then imported, for behaviour that needs no particular route.
import { expect } from 'vitest';
import { Project } from './project.js';

/** A project that has built without a word. */
export async function compile(files, config) {
  const project = Project.create(7, files, config);
  expect(await project.build()).toMatchObject({ status: 0, output: '' });
  return project;
}

/** Resolves to the exports of `src/main.ts` and of plainwire's three runtime entries. */
export async function compileAndLoad(files, config) {
  const project = await compile(files, config);
  const entries = [import('plainwire'), import('plainwire/config'), import('plainwire/inspect')];
  return Object.assign({}, ...(await Promise.all(entries)), await project.import('dist/main.js'));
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
