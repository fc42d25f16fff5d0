// The pipeline after reading: from a model to each file's edits, and the diagnostics.
import type { TypeKey } from '../runtime/core/keys.js';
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
import { keysWithOwnList } from './link/own-lists.js';
import { declaredLifetimes } from './link/repeated.js';
import { TypeIndex } from './link/type-index.js';
import type { Diagnostic, FileModel, Model, Site, TypeModel } from './model.js';
import type { PluginOptions } from './project/options.js';

export interface WiringSettings {
  options: PluginOptions;
  /** The tsconfig's folder, which the options' paths count from. */
  folder: string;
  style: SpecifierStyle;
  /** A test runner is the host. */
  mocks?: boolean;
}

/** A file that names nothing to a container has the same edits for as long as the same classes gain lists. */
const ownEdits = new WeakMap<FileModel, { listed: TypeModel[]; edits: Edit[] }>();

export class Wiring {
  private readonly index: TypeIndex;
  private readonly linkSettings: LinkSettings;
  private readonly lazyLinks: LazyLinks;
  private readonly links = new Map<FileModel, FileLink>();
  private readonly edits = new Map<string, Edit[]>();
  private withOwnList?: Set<TypeKey>;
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
      listsOff: settings.options.lists === 'linked',
      declared: declaredLifetimes(actions),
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
    const own = this.ownEditsOf(file);
    if (!file.linkAnchor && !this.lazyLinks.isCarrier(file)) return own;
    if (!this.edits.has(path)) this.edits.set(path, [...this.linkEditsOf(file), ...own]);
    return this.edits.get(path)!;
  }

  private ownEditsOf(file: FileModel): Edit[] {
    const listed = file.types.filter(({ key, list }) => list && this.gainsList(key));
    const known = ownEdits.get(file);
    if (known?.listed.length === listed.length && known.listed.every((type, at) => type === listed[at])) {
      return known.edits;
    }
    const tokens = file.tokens.map(({ span, key }): Edit => ({
      kind: 'token',
      end: span.end,
      expression: quote(key),
    }));
    const edits = [...listed.map((type) => listEdit(file, type)), ...tokens];
    ownEdits.set(file, { listed, edits });
    return edits;
  }

  private gainsList(key: TypeKey): boolean {
    if (!this.linkSettings.listsOff) return true;
    this.withOwnList ??= keysWithOwnList(
      [...this.model.files.values()].flatMap((file) => (file.linkAnchor ? this.linkOf(file) : [])),
    );
    return this.withOwnList.has(key);
  }

  linkEditsOf(file: FileModel): Edit[] {
    const linking = { index: this.index, file, settings: this.linkSettings };
    return linkEdits(linking, this.lazyLinks.emittedLinkOf(file), this.settings.style);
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
