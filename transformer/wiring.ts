// The pipeline after reading: from a model to each file's edits, and the diagnostics.
import { checkLoadOrder } from './check/load-order.js';
import { checkWiring } from './check/wiring.js';
import { quote } from './emit/edits.js';
import type { Edit } from './emit/edits.js';
import { linkEdits } from './emit/link.js';
import type { SpecifierStyle } from './emit/link.js';
import { listEdit } from './emit/list.js';
import { namesFile } from './emit/names-file.js';
import { linkFile } from './link/link.js';
import type { FileLink, LinkSettings } from './link/link.js';
import { autoloadMatcher } from './link/meanings.js';
import { TypeIndex } from './link/type-index.js';
import type { Diagnostic, FileModel, Model, Site } from './model.js';
import type { PluginOptions } from './project/options.js';

export interface WiringSettings {
  options: PluginOptions;
  /** The tsconfig's folder, which the options' paths count from. */
  folder: string;
  style: SpecifierStyle;
  /** A test runner is the host. */
  mocks?: boolean;
}

/** A file that names nothing to a container has the same edits for as long as its model stands. */
const ownEdits = new WeakMap<FileModel, Edit[]>();

export class Wiring {
  private readonly index: TypeIndex;
  private readonly linkSettings: LinkSettings;
  private readonly links = new Map<FileModel, FileLink>();
  private readonly edits = new Map<string, Edit[]>();
  private found?: Diagnostic[];

  constructor(
    readonly model: Model,
    private readonly settings: WiringSettings,
  ) {
    this.index = new TypeIndex(model);
    const globs = settings.options.autoload === undefined ? undefined : [settings.options.autoload].flat();
    const actions = [...model.files.values()].flatMap(({ sites }) => sites.flatMap((site) => site.actions));
    this.linkSettings = {
      autoload: globs && autoloadMatcher(settings.folder, globs),
      isExplicit: !!globs?.some((glob) => !glob.startsWith('!')),
      autoSetters: actions.some((action) => action.verb === 'autoSetters' && action.enabled),
      tagsOff: actions.some((action) => action.verb === 'tags' && action.mayBeOff),
      mocks: !!settings.mocks,
    };
  }

  private readonly linkOf = (file: FileModel, sites?: Site[]): FileLink => {
    if (sites) return linkFile(this.index, file, this.linkSettings, sites);
    if (!this.links.has(file)) this.links.set(file, linkFile(this.index, file, this.linkSettings));
    return this.links.get(file)!;
  };

  editsFor(path: string): Edit[] {
    const file = this.model.files.get(path);
    if (!file) return [];
    if (!ownEdits.has(file)) {
      ownEdits.set(file, [
        ...file.types.flatMap((type) => (type.list ? listEdit(file, type) : [])),
        ...file.tokens.map(({ span, key }): Edit => ({
          kind: 'token',
          end: span.end,
          expression: quote(key),
        })),
      ]);
    }
    if (!file.linkAnchor) return ownEdits.get(file)!;
    if (!this.edits.has(path)) this.edits.set(path, [...this.linkEditsOf(file), ...ownEdits.get(file)!]);
    return this.edits.get(path)!;
  }

  linkEditsOf(file: FileModel): Edit[] {
    return linkEdits(file, this.linkOf(file), this.settings.style);
  }

  /** In order of file and position. */
  diagnostics(): Diagnostic[] {
    if (this.found) return this.found;
    const { check = 'error' } = this.settings.options;
    const files = [...this.model.files.values()];
    const checked =
      check === 'off'
        ? []
        : [...checkWiring(this.index, this.linkOf), ...checkLoadOrder(this.model, this.linkOf)].map(
            (diagnostic): Diagnostic =>
              check === 'warn' || this.model.files.get(diagnostic.span?.file ?? '')?.isTest
                ? { ...diagnostic, severity: 'warning' }
                : diagnostic,
          );
    const leftOut = files.flatMap((file) =>
      file.linkAnchor && !file.isTest ? this.linkOf(file).diagnostics : [],
    );
    this.found = [
      ...files.flatMap(({ diagnostics }) => diagnostics),
      ...new Map(leftOut.map((diagnostic) => [diagnostic.message, diagnostic])).values(),
      ...checked,
      ...this.unusedAutoload(files),
    ].sort(({ span: a }, { span: b }) =>
      a?.file === b?.file ? (a?.start ?? 0) - (b?.start ?? 0) : (a?.file ?? '') < (b?.file ?? '') ? -1 : 1,
    );
    return this.found;
  }

  private unusedAutoload(files: FileModel[]): Diagnostic[] {
    const { options, folder } = this.settings;
    return [options.autoload ?? []].flat().flatMap((glob): Diagnostic[] => {
      const matches = autoloadMatcher(folder, [glob]);
      if (glob.startsWith('!') || files.some(({ path }) => matches(path))) return [];
      const message = `The autoload glob "${glob}" matches no file of the project.\nWrite it relative to the tsconfig, and make sure that the tsconfig includes those files.`;
      return [{ severity: 'warning', code: 'INVALID_CONFIG', message }];
    });
  }

  namesFile(path: string): string {
    return namesFile(this.index, path);
  }
}
