// The pipeline after reading: from a model to each file's edits, and the diagnostics.
import { diagnose } from './check/diagnostics.js';
import { quote } from './emit/edits.js';
import type { Edit } from './emit/edits.js';
import { linkEdits } from './emit/link.js';
import type { SpecifierStyle } from './emit/link.js';
import { listEdit } from './emit/list.js';
import { namesFile } from './emit/names-file.js';
import { LazyLinks } from './link/lazy.js';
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
  private readonly lazyLinks: LazyLinks;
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
    this.lazyLinks = new LazyLinks(this.index, this.linkOf, this.linkSettings);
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
    if (!file.linkAnchor && !this.lazyLinks.isCarrier(file)) return ownEdits.get(file)!;
    if (!this.edits.has(path)) this.edits.set(path, [...this.linkEditsOf(file), ...ownEdits.get(file)!]);
    return this.edits.get(path)!;
  }

  linkEditsOf(file: FileModel): Edit[] {
    const linkAnchor = file.linkAnchor ?? file.lazyLinkAnchor;
    return linkEdits({ ...file, linkAnchor }, this.lazyLinks.emittedLinkOf(file), this.settings.style);
  }

  /** In order of file and position. */
  diagnostics(): Diagnostic[] {
    const { options, folder } = this.settings;
    return (this.found ??= diagnose(this.index, this.linkOf, this.lazyLinks, options, folder));
  }

  namesFile(path: string): string {
    return namesFile(this.index, path);
  }
}
