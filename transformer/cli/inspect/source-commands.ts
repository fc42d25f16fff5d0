// The commands that only read the project: check without a module, and types.
import { basename } from 'node:path';
import { formatDiagnostic, isError, positionOf, usesColour } from '../../hosts/shared/report.js';
import { count, print, withProgress } from '../../hosts/shared/terminal.js';
import { statOf } from '../../model/disk.js';
import { absolute, folderOf, realPath, relative } from '../../model/paths.js';
import { writeNamesFile } from '../../project/config.js';
import type { ProjectState } from '../../project/project.js';
import { configuredNamesFile, printSetupErrorAsJson, readWhole, withWorkspace } from './whole-project.js';

const reportFaults = (configPath: string, asJson: boolean): number =>
  withWorkspace(configPath, (workspace) => {
    readWhole(() => workspace.all());
    const found = withProgress('Checking the wiring', () => workspace.diagnostics());
    const errors = found.filter(([diagnostic]) => isError(diagnostic)).length;
    if (asJson) {
      const faults = found.map(([diagnostic, { pipeline }]) => {
        const { file, line, column } = positionOf(diagnostic, pipeline.model) ?? {};
        const { severity, code, message } = diagnostic;
        return { severity, code, message, file: file && relative(process.cwd(), file), line, column };
      });
      print(JSON.stringify(faults, null, 2));
    } else {
      for (const [diagnostic, { pipeline }] of found)
        print(formatDiagnostic(diagnostic, pipeline.model, usesColour(process.stdout)));
      print(
        found[0]
          ? `Found ${count(errors, 'error')} and ${count(found.length - errors, 'warning')}.`
          : 'No wiring faults found.',
      );
    }
    return errors ? 1 : 0;
  });

export function checkProject(configPath: string, asJson: boolean): number {
  try {
    return reportFaults(configPath, asJson);
  } catch (error) {
    if (!asJson) throw error;
    return printSetupErrorAsJson(error);
  }
}

const DEFAULT_NAME = 'plainwire-names.d.ts';

/** Each names file to write, with the project that it describes. */
function namesFilesOf(all: ProjectState[], out: string | undefined): Map<string, ProjectState> {
  const configured = all.filter(configuredNamesFile);
  if (configured[0] && !out) return new Map(configured.map((state) => [configuredNamesFile(state)!, state]));
  const state =
    all.find(({ pipeline }) =>
      [...pipeline.model.files.values()].some(({ isOwn, linkAnchor }) => isOwn && linkAnchor),
    ) ?? all[0]!;
  const folder = folderOf(state.config.path);
  const path = out
    ? absolute(realPath(folderOf(out)), basename(out))
    : `${folder}/${statOf(`${folder}/src`)?.isDirectory() ? 'src/' : ''}${DEFAULT_NAME}`;
  return new Map([[path, state]]);
}

export const writeTypes = (configPath: string, out: string | undefined): number =>
  withWorkspace(configPath, (workspace) => {
    const all = readWhole(
      () => workspace.all(),
      (states) => [...namesFilesOf(states, out).keys()],
    );
    for (const [path, { config, pipeline }] of namesFilesOf(all, out)) {
      const name = relative(process.cwd(), path);
      print(writeNamesFile(path, pipeline.namesFile(path)) ? `Wrote ${name}.` : `${name} is up to date.`);
      if (!workspace.includes(config.path, path))
        print(
          `Add it to "include" in ${relative(process.cwd(), config.path)}, or the compiler will not see it.`,
        );
    }
    return 0;
  });
