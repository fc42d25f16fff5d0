// Reads a project for check, types and graph, which give no answer unless they could read all of it.
import type { PlacedError } from '../../compilers/errors.js';
import { sourceStyle } from '../../hosts/shared/specifiers.js';
import { print, withProgress } from '../../hosts/shared/terminal.js';
import { SetupError, optionsIn } from '../../model/options.js';
import { relative } from '../../model/paths.js';
import { typesFileOf } from '../../project/config.js';
import type { ProjectState } from '../../project/project.js';
import { SETUP, errorsInConfig, errorsInSource } from '../../project/read-errors.js';
import { isLostCompiler, lostCompilerError } from '../../project/session.js';
import { Workspace } from '../../project/workspace.js';

export interface CheckFlags {
  json?: boolean;
  strict?: boolean;
}

function lineFor({ code, message, file, line = 1, column = 1 }: PlacedError): string {
  const place = file ? `${relative(process.cwd(), file)}(${line},${column}): ` : '';
  return `${place}error ${code === SETUP ? `plainwire ${code}` : code}: ${message}`;
}

class UnreadProject extends SetupError {
  constructor(readonly errors: PlacedError[]) {
    super(['the project could not be read whole.', ...errors.map(lineFor)].join('\n'));
  }
}

export function refuse(errors: PlacedError[]): void {
  // Projects share bases, packages and source files.
  if (errors[0]) throw new UnreadProject([...new Map(errors.map((one) => [lineFor(one), one])).values()]);
}

/** Where the tsconfig's plugin entry wants the names file, if anywhere. */
export const configuredNamesFile = ({ config }: ProjectState): string | undefined =>
  typesFileOf(config, optionsIn(config.plugins) ?? {});

/** Whatever the plugin's options say, faults are errors and no file is written. */
export function withWorkspace<T>(configPath: string, use: (workspace: Workspace) => T): T {
  const options = { check: 'error', types: undefined } as const;
  const workspace = new Workspace(configPath, { options, style: sourceStyle });
  try {
    const configs = workspace.allConfigs();
    refuse(configs.flatMap(errorsInConfig));
    if (!configs.some(({ fileNames }) => fileNames[0]))
      refuse([{ code: SETUP, message: `${relative(process.cwd(), configPath)} includes no source file.` }]);
    return use(workspace);
  } catch (error) {
    throw isLostCompiler(error) ? lostCompilerError() : error;
  } finally {
    workspace.close();
  }
}

/** `namesFilesOf` gives the files that need not be readable. */
export function readWhole(
  read: () => ProjectState[],
  namesFilesOf = (states: ProjectState[]): string[] =>
    states.flatMap((state) => configuredNamesFile(state) ?? []),
): ProjectState[] {
  return withProgress('Reading the project', () => {
    const states = read();
    const namesFiles = namesFilesOf(states);
    refuse(states.flatMap((state) => errorsInSource(state, namesFiles)));
    return states;
  });
}

/** For `--json`: a fault in the set-up is printed as any other. Returns the exit code. */
export function printSetupErrorAsJson(error: unknown): number {
  if (!(error instanceof SetupError)) throw error;
  const errors: PlacedError[] =
    error instanceof UnreadProject
      ? error.errors
      : [{ code: SETUP, message: error.message.replace('plainwire: ', '') }];
  const items = errors.map((one) => ({
    severity: 'error',
    ...one,
    file: one.file && relative(process.cwd(), one.file),
  }));
  print(JSON.stringify(items, null, 2));
  return 1;
}
