// The commands that only read the project: check without a module, and types.
import { existsSync } from 'node:fs';
import { formatDiagnostic, isError, positionOf, usesColour } from '../hosts/report.js';
import { sourceStyle } from '../hosts/specifiers.js';
import { typesFileOf, writeNamesFile } from '../project/config.js';
import type { PluginOptions } from '../project/options.js';
import { folderOf, relative } from '../project/paths.js';
import { Workspace } from '../project/workspace.js';
import { count, print, withProgress } from './terminal.js';

function withWorkspace<T>(configPath: string, options: PluginOptions, use: (workspace: Workspace) => T): T {
  const workspace = new Workspace(configPath, { options, style: sourceStyle });
  try {
    withProgress('Reading the project', () => workspace.all());
    return use(workspace);
  } finally {
    workspace.close();
  }
}

/** Asked for outright, so the `check` option does not soften it; and it writes no file. */
export const checkProject = (configPath: string, asJson: boolean): number =>
  withWorkspace(configPath, { check: 'error', types: undefined }, (workspace) => {
    const found = withProgress('Checking the wiring', () => workspace.diagnostics());
    const errors = found.filter(([diagnostic]) => isError(diagnostic)).length;
    if (asJson) {
      const faults = found.map(([diagnostic, { wiring }]) => {
        const { file, line, column } = positionOf(diagnostic, wiring.model) ?? {};
        const { severity, code, message } = diagnostic;
        return { severity, code, message, file: file && relative(process.cwd(), file), line, column };
      });
      print(JSON.stringify(faults, null, 2));
    } else {
      for (const [diagnostic, { wiring }] of found)
        print(formatDiagnostic(diagnostic, wiring.model, usesColour(process.stdout)));
      print(
        found[0]
          ? `Found ${count(errors, 'error')} and ${count(found.length - errors, 'warning')}.`
          : 'No wiring faults found.',
      );
    }
    return errors ? 1 : 0;
  });

const DEFAULT_NAME = 'plainwire-names.d.ts';

export const writeTypes = (configPath: string, out: string | undefined): number =>
  withWorkspace(configPath, out ? { types: undefined } : {}, (workspace) => {
    const all = workspace.all();
    const configured = all.filter(({ options }) => options.types);
    const using = all.find(({ wiring }) =>
      [...wiring.model.files.values()].some(({ isOwn, linkAnchor }) => isOwn && linkAnchor),
    );
    for (const { config, options, wiring } of configured[0] ? configured : [using ?? all[0]!]) {
      const folder = folderOf(config.path);
      const path =
        out ??
        typesFileOf(config, options) ??
        `${folder}/${existsSync(`${folder}/src`) ? 'src/' : ''}${DEFAULT_NAME}`;
      const name = relative(process.cwd(), path);
      print(writeNamesFile(path, wiring.namesFile(path)) ? `Wrote ${name}.` : `${name} is up to date.`);
      if (!workspace.includes(config.path, path))
        print(
          `Add it to "include" in ${relative(process.cwd(), config.path)}, or the compiler will not see it.`,
        );
    }
    return 0;
  });
