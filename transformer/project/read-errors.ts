// What keeps a project from being read whole. A result for only part of it would mislead.
import { readdirSync } from 'node:fs';
import { configErrorsOf, syntaxErrorsOf } from '../compilers/errors.js';
import type { PlacedError } from '../compilers/errors.js';
import type { ParsedConfig } from '../compilers/toolchain.js';
import { statOf, whyUnreadable } from '../model/disk.js';
import { readJson } from '../model/json.js';
import { absolute, folderOf, foldersUpFrom, isInside, isInstalled, relative } from '../model/paths.js';
import { pathsListed } from './config-paths.js';
import { configAt } from './config.js';
import type { ProjectState } from './project.js';
import { unresolvedImports } from './unresolved.js';

/** The code of an error that no compiler worded. */
export const SETUP = 'SETUP';

function unreadable(path: string, wanted?: 'file' | 'folder'): PlacedError[] {
  const reason = whyUnreadable(path, wanted);
  return reason ? [{ code: SETUP, message: `Cannot read ${relative(process.cwd(), path)}: ${reason}.` }] : [];
}

function jsonErrors(file: string): PlacedError[] {
  const fault = readJson(file)?.fault;
  if (!fault) return unreadable(file);
  const { problem, line, column } = fault;
  return [{ code: SETUP, message: `Invalid JSON: ${problem}.`, file, line, column }];
}

/** The nearest package.json gives types their keys, and files their module format. */
function manifestErrors(folder: string): PlacedError[] {
  const manifest = foldersUpFrom(folder)
    .map((above) => absolute(above, 'package.json'))
    .find(statOf);
  return manifest ? jsonErrors(manifest) : [];
}

function parsingErrors(config: ParsedConfig): PlacedError[] {
  const errors = configErrorsOf(config);
  // TypeScript 7 keeps the syntax errors of the tsconfig itself for when a program is built.
  return errors.some(({ file }) => file === config.path) ? errors : [...jsonErrors(config.path), ...errors];
}

/** A compiler takes a folder that it may not list for an empty one. */
function folderErrors(config: ParsedConfig): PlacedError[] {
  const excluded = pathsListed(config, 'exclude').filter((path) => path !== folderOf(config.path));
  const below = (folder: string): PlacedError[] => {
    if (excluded.includes(folder)) return [];
    const errors = unreadable(folder, 'folder');
    if (errors[0]) return errors;
    return readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
      entry.isDirectory() && !/^(\.|node_modules$)/.test(entry.name) ? below(`${folder}/${entry.name}`) : [],
    );
  };
  // Beside the tsconfig there is more than source, such as a database's own folder.
  return pathsListed(config, 'include')
    .filter((path) => !isInside(path, config.path) && statOf(path)?.isDirectory())
    .flatMap(below);
}

export const errorsInConfig = (config: ParsedConfig): PlacedError[] => [
  ...parsingErrors(config),
  ...config.references.flatMap(({ path }) =>
    unreadable(configAt(path)).map((error) => ({
      ...error,
      message: `${error.message} It is among the "references" of ${relative(process.cwd(), config.path)}.`,
    })),
  ),
  ...manifestErrors(folderOf(config.path)),
  ...folderErrors(config),
];

function importErrors(state: ProjectState): PlacedError[] {
  const { files } = state.pipeline.model;
  return unresolvedImports(state).flatMap(({ importer, specifier, start }) => {
    const { text, isTest } = files.get(importer)!;
    // A test's faults are only warnings, and its tools may not be installed.
    if (isTest) return [];
    const lines = text.slice(0, start).split(/\r\n?|\n/);
    const advice = specifier.startsWith('.') ? 'Correct its path.' : 'Install it, or build it first.';
    return {
      code: SETUP,
      message: `Cannot find the module ${JSON.stringify(specifier)}. ${advice}`,
      file: importer,
      line: lines.length,
      column: lines.at(-1)!.length + 1,
    };
  });
}

/** `namesFiles` may be missing or damaged, since they are there to be written again. */
export function errorsInSource(state: ProjectState, namesFiles: string[] = []): PlacedError[] {
  const imported = [...state.pipeline.model.files.values()].flatMap(({ imports }) => [...imports.values()]);
  const files = new Set([...state.config.fileNames, ...imported.filter((file) => !isInstalled(file))]);
  const errors = [
    ...[...files].flatMap((file) => (namesFiles.includes(file) ? [] : unreadable(file))),
    ...syntaxErrorsOf(state.program).filter(({ file = '' }) => !namesFiles.includes(file)),
  ];
  return errors[0] ? errors : importErrors(state);
}
