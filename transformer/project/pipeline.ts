// The pipeline after reading: from a model to each file's edits, and the diagnostics.
import type { TypeKey } from '../../runtime/core/keys.js';
import { diagnose } from '../check/diagnostics.js';
import { quote } from '../edits/edits.js';
import type { Edit } from '../edits/edits.js';
import { linkEdits } from '../emit/link.js';
import type { SpecifierStyle } from '../emit/link.js';
import { listEdits } from '../emit/list.js';
import { namesFile } from '../emit/names-file.js';
import type { FileLink, LinkPolicy } from '../link/file-link.js';
import { LazyLinks } from '../link/lazy.js';
import { linkFile } from '../link/link.js';
import { autoloadMatcher } from '../link/lookup/meanings.js';
import { TypeIndex } from '../link/lookup/type-index.js';
import { keysWithOwnList } from '../link/own-lists.js';
import { declaredLifetimes } from '../link/repeated.js';
import type { CallSite, Diagnostic, FileModel, Model, TypeModel } from '../model/model.js';
import type { PluginOptions } from '../model/options.js';

export interface PipelineSetup {
  options: PluginOptions;
  /** The tsconfig's folder, which the options' paths count from. */
  folder: string;
  style: SpecifierStyle;
  /** A test runner is the host. */
  mocks?: boolean;
  /** The links are joined in one generated file, so no other file gains an import. */
  isJoint?: boolean;
}

/** A file that names nothing to a container has the same edits for as long as the same classes gain lists. */
const ownEdits = new WeakMap<FileModel, { listed: TypeModel[]; edits: Edit[] }>();

export class Pipeline {
  readonly index: TypeIndex;
  readonly linkPolicy: LinkPolicy;
  readonly lazyLinks: LazyLinks;
  private readonly links = new Map<FileModel, FileLink>();
  private readonly edits = new Map<string, Edit[]>();
  private withOwnList?: Set<TypeKey>;
  private found?: Diagnostic[];

  constructor(
    readonly model: Model,
    private readonly setup: PipelineSetup,
  ) {
    this.index = new TypeIndex(model);
    const globs = setup.options.autoload === undefined ? undefined : [setup.options.autoload].flat();
    const actions = [...model.files.values()].flatMap(({ sites }) => sites.flatMap((site) => site.actions));
    this.linkPolicy = {
      autoload: globs && autoloadMatcher(setup.folder, globs),
      isExplicit: !!globs?.some((glob) => !glob.startsWith('!')),
      autoSetters: actions.some((action) => action.verb === 'autoSetters' && action.enabled),
      tagsOff: actions.some((action) => action.verb === 'tags' && action.mayBeOff),
      mocks: !!setup.mocks,
      listsOff: setup.options.lists === 'linked',
      declared: declaredLifetimes(actions),
    };
    this.lazyLinks = new LazyLinks(this.index, this.linkOf, this.linkPolicy);
  }

  readonly linkOf = (file: FileModel, sites?: CallSite[]): FileLink => {
    if (sites) return linkFile(this.index, file, this.linkPolicy, sites);
    if (!this.links.has(file)) this.links.set(file, linkFile(this.index, file, this.linkPolicy));
    return this.links.get(file)!;
  };

  /** `query` is that of the module's id, where a bundler makes several modules of one file. */
  editsFor(path: string, query = ''): Edit[] {
    const file = this.model.files.get(path);
    if (!file) return [];
    const own = this.ownEditsOf(file);
    if (!file.linkAnchor && !this.lazyLinks.delegatedTo(file).size) return own;
    const id = path + query;
    if (!this.edits.has(id)) this.edits.set(id, [...this.linkEditsOf(file, query), ...own]);
    return this.edits.get(id)!;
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
    const edits = [...listed.flatMap((type) => listEdits(file, type)), ...tokens];
    ownEdits.set(file, { listed, edits });
    return edits;
  }

  private gainsList(key: TypeKey): boolean {
    if (!this.linkPolicy.listsOff) return true;
    this.withOwnList ??= keysWithOwnList(
      this.index,
      [...this.model.files.values()].flatMap((file) => (file.linkAnchor ? this.linkOf(file) : [])),
    );
    return this.withOwnList.has(key);
  }

  linkEditsOf(file: FileModel, query?: string): Edit[] {
    const context = { index: this.index, file, policy: this.linkPolicy };
    return linkEdits(context, this.lazyLinks.emittedLinkOf(file), {
      style: this.setup.style,
      query,
      linkOf: (site) => this.linkOf(file, [site]),
      forOthers: this.lazyLinks.delegatedTo(file),
    });
  }

  /** In order of file and position. */
  diagnostics(): Diagnostic[] {
    const { options, folder, isJoint } = this.setup;
    return (this.found ??= diagnose(
      this.index,
      this.linkOf,
      isJoint ? undefined : this.lazyLinks,
      options,
      folder,
    ));
  }

  namesFile(path: string): string {
    return namesFile(this.index, path);
  }
}
