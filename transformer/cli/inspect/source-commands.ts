// The commands that only read the project: check and graph without a module, and types.
import { basename } from 'node:path';
import { formatDiagnostic, isError, positionOf, usesColour } from '../../hosts/shared/report.js';
import { count, print, withProgress } from '../../hosts/shared/terminal.js';
import { statOf } from '../../model/disk.js';
import { SetupError } from '../../model/options.js';
import { absolute, folderOf, realPath, relative } from '../../model/paths.js';
import { writeNamesFile } from '../../project/config.js';
import type { ProjectState } from '../../project/project.js';
import { formatterFor } from './formats.js';
import { drawingsOf } from './source-graph.js';
import { summaryOf } from './summary.js';
import { configuredNamesFile, printSetupErrorAsJson, readWhole, withWorkspace } from './whole-project.js';
import type { CheckFlags } from './whole-project.js';

const reportFaults = (configPath: string, { json: asJson, strict }: CheckFlags): number =>
  withWorkspace(configPath, (workspace) => {
    const states = readWhole(() => workspace.all());
    const found = withProgress('Checking the wiring', () => workspace.diagnostics());
    const errors = found.filter(([diagnostic]) => isError(diagnostic)).length;
    const { checked, gaps } = summaryOf(states);
    if (asJson) {
      const faults = found.map(([diagnostic, { pipeline }]) => {
        const { file, line, column } = positionOf(diagnostic, pipeline.model) ?? {};
        const { severity, code, message } = diagnostic;
        return { severity, code, message, file: file && relative(process.cwd(), file), line, column };
      });
      print(JSON.stringify(faults, null, 2));
      for (const gap of gaps) process.stderr.write(`${gap}\n`);
    } else {
      for (const [diagnostic, { pipeline }] of found)
        print(formatDiagnostic(diagnostic, pipeline.model, usesColour(process.stdout)));
      const faults = found[0]
        ? `Found ${count(errors, 'error')} and ${count(found.length - errors, 'warning')}.`
        : `No wiring faults found${gaps[0] ? ' in what could be checked' : ''}.`;
      print([faults, checked, ...gaps].join('\n'));
    }
    return errors || (strict && (found[0] || gaps[0])) ? 1 : 0;
  });

export function checkProject(configPath: string, flags: CheckFlags): number {
  try {
    return reportFaults(configPath, flags);
  } catch (error) {
    if (!flags.json) throw error;
    return printSetupErrorAsJson(error);
  }
}

export function printSourceGraph(configPath: string, names: string[], format: string | undefined): number {
  const formatter = formatterFor(format);
  return withWorkspace(configPath, (workspace) => {
    const all = readWhole(() => workspace.all()).flatMap(({ pipeline }) => drawingsOf(pipeline, names));
    // Projects may share the file that makes a container.
    const drawings = [...new Map(all.toReversed().map((one) => [one.title, one])).values()].toReversed();
    if (!drawings[0])
      throw new SetupError(
        'the project makes no container outside its tests. Give a module that exports one.',
      );
    print(withProgress('Drawing', () => formatter(drawings)));
    return 0;
  });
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
