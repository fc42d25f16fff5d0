// Brings a generated file up to date with its project, or tells whether it is.
import type { PlacedError } from '../../compilers/errors.js';
import { byPosition } from '../../check/diagnostics.js';
import { emptyWiringFile, hasSameContainer } from '../../emit/wiring-file.js';
import { formatDiagnostic, isError, usesColour } from '../../hosts/shared/report.js';
import { sourceStyle } from '../../hosts/shared/specifiers.js';
import { count } from '../../hosts/shared/terminal.js';
import { SetupError } from '../../model/options.js';
import { folderOf, relative, relativeSpecifier } from '../../model/paths.js';
import { isWiringFile } from '../../model/wiring-file.js';
import { generateWiring } from '../../project/generated-wiring.js';
import type { WiringRequest } from '../../project/generated-wiring.js';
import type { ProjectState } from '../../project/project.js';
import { errorsInConfig, errorsInSource } from '../../project/read-errors.js';
import { Workspace } from '../../project/workspace.js';
import { configuredNamesFile, refuse } from '../inspect/whole-project.js';
import { readOutput, writeOutput } from './output.js';
import { plainContainers } from './plain-containers.js';
import { importsByUrl, projectStyle } from './specifiers.js';

export interface Outcome {
  /** The diagnostics, and a last line on the file. */
  report: string;
  ok: boolean;
}

interface Draft {
  text: string;
  diagnostics: string[];
  errors: number;
}

/** A name's type may lead to further names. A chain this long can only be a loop. */
const MAX_ROUNDS = 8;

const shown = (path: string): string => relative(process.cwd(), path);

export class Generator {
  readonly workspace: Workspace;
  private readonly name: string;
  /** What the compiler is shown as the file, so that only a finished one reaches the disk. */
  private readonly texts = new Map<string, string>();

  constructor(
    configPath: string,
    private readonly request: WiringRequest,
  ) {
    this.workspace = new Workspace(configPath, {
      options: { types: undefined },
      style: sourceStyle,
      texts: this.texts,
    });
    this.name = shown(request.path);
  }

  /** After an error the file stays as it was. If there was none, there is now one that links nothing. */
  write(): Outcome {
    const { path } = this.request;
    refuse(this.workspace.allConfigs().flatMap(errorsInConfig));
    const original = readOutput(path);
    let text = hasSameContainer(original, this.request) ? original : emptyWiringFile(this.request);
    if (!original.trim()) writeOutput(path, text);
    // The file gives names their types, and those can change what the project is seen to ask for.
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const draft = this.draft(text);
      if (draft.errors) return this.failed(draft);
      if (draft.text === text) {
        if (text !== original) writeOutput(path, text);
        const summary = text === original ? `${this.name} is up to date.` : `Wrote ${this.name}.`;
        return { report: [...draft.diagnostics, summary].join('\n'), ok: true };
      }
      text = draft.text;
    }
    throw new SetupError(
      `${this.name} changes each time that it is written. Pass fixed names to the container.`,
    );
  }

  /** Writes nothing. */
  check(): Outcome {
    refuse(this.workspace.allConfigs().flatMap(errorsInConfig));
    const present = readOutput(this.request.path);
    const draft = hasSameContainer(present, this.request) ? this.draft(present) : undefined;
    if (draft?.errors) return this.failed(draft);
    const ok = draft?.text === present;
    const summary = ok
      ? `${this.name} is up to date.`
      : `${this.name} is ${present ? 'out of date' : 'missing'}. Run: ${this.request.command}`;
    return { report: [...(draft?.diagnostics ?? []), summary].join('\n'), ok };
  }

  private failed({ diagnostics, errors }: Draft): Outcome {
    const summary = `Found ${count(errors, 'error')}, so ${this.name} is not up to date.`;
    return { report: [...diagnostics, summary].join('\n'), ok: false };
  }

  /** The project that holds the file and the entries, as it would be if the file held `text`. */
  private read(text: string): [ProjectState, WiringRequest] {
    const { workspace, request, texts } = this;
    for (const path of [request.path, ...texts.keys()]) texts.set(path, text);
    workspace.refresh();
    const entries = request.entries.map((entry) => {
      const located = workspace.locate(entry);
      if (!located) throw new SetupError(`${shown(entry)} is not a source file of the project.`);
      return located.path;
    });
    const located = workspace.locate(request.path);
    if (!located)
      throw new SetupError(`${this.name} is outside the project. Choose another file with --out.`);
    const { state, path } = located;
    if (!texts.has(path)) {
      // The compiler knows a file in a linked folder by another path.
      texts.set(path, text);
      return this.read(text);
    }
    const stranger = entries.find((entry) => !state.pipeline.model.files.has(entry));
    if (stranger)
      throw new SetupError(
        `${shown(stranger)} and ${this.name} belong to different tsconfigs. Choose a file beside the entry with --out.`,
      );
    return [state, { ...request, path, entries }];
  }

  private draft(earlier: string): Draft {
    const [state, request] = this.read(earlier);
    const { config, options, pipeline } = state;
    const { model } = pipeline;
    const style = projectStyle(state, request.path);
    const setup = { options, folder: folderOf(config.path), style };
    const roots = this.workspace.allConfigs().flatMap(({ fileNames }) => fileNames);
    const { text, served, ...found } = generateWiring(model, roots, setup, {
      ...request,
      importsByUrl: importsByUrl(state, request.path),
    });

    const generated = [...model.files.values()].flatMap((file) => (isWiringFile(file.text) ? file.path : []));
    // Another entry may import a generated file of its own, which is yet to be written.
    const matters = ({ file, message }: PlacedError): boolean =>
      !file || served.has(file) || !message.startsWith('Cannot find the module');
    refuse(errorsInSource(state, generated.concat(configuredNamesFile(state) ?? [])).filter(matters));

    const specifierIn = (importer: string): string =>
      style(relativeSpecifier(importer, request.path), importer);
    const diagnostics = [...found.diagnostics, ...plainContainers(state, served, specifierIn)].sort(
      byPosition,
    );
    return {
      text,
      diagnostics: diagnostics.map((one) => formatDiagnostic(one, model, usesColour(process.stdout))),
      errors: diagnostics.filter(isError).length,
    };
  }
}
