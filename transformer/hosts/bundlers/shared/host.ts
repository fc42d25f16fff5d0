// What every bundler's plugin does, apart from how each bundler is told.
import { fingerprintOf } from '../../../edits/edits.js';
import type { Edit } from '../../../edits/edits.js';
import type { SpecifierStyle } from '../../../emit/link.js';
import { isComponent, scriptFileOf } from '../../../model/components.js';
import type { Diagnostic, FileModel, Model } from '../../../model/model.js';
import { SetupError, checkOptions } from '../../../model/options.js';
import type { BundlerOptions } from '../../../model/options.js';
import { findConfig } from '../../../project/config.js';
import type { ProjectState } from '../../../project/project.js';
import { Workspace } from '../../../project/workspace.js';
import type { LocatedFile } from '../../../project/workspace.js';
import { formatDiagnostic, isError } from '../../shared/report.js';
import { sourceStyle } from '../../shared/specifiers.js';
import { mildInComponent } from './component.js';
import { renewalFor } from './renewal.js';
import { isSameText, transformText } from './transform.js';
import type { Transformed } from './transform.js';
import { watchListOf } from './watch-list.js';
import type { WatchList } from './watch-list.js';

const SOURCE_FILE = /\.[cm]?[jt]sx?(\?|$)/;

/** The file behind a module id; `undefined` for a virtual module, or one that is not loaded as code. */
export const fileOfId = (id: string): string | undefined =>
  id.startsWith('\0') || !SOURCE_FILE.test(id) || /[?&](raw|url|worker|sharedworker|vue|svelte)(&|$)/.test(id)
    ? undefined
    : id.replace(/(?<=\.[cm]?[jt]sx?)\?.*/, '');

export class BundlerHost {
  /** Where the tsconfig is looked for. */
  folder = process.cwd();
  /** A test runner is the host. */
  mocks = false;
  /** The bundler hands over Vue and Svelte components as they are written. */
  components = false;
  withMaps = true;
  /** The bundler replaces modules in a running program, and only those whose code has changed. */
  replacesModules = false;
  style: () => SpecifierStyle = sourceStyle;
  /** Under a dev server, gives code to run ahead of a file's link. */
  beforeLink?: (file: FileModel) => string;
  /** The tsconfig that the bundler was told to use. */
  tsconfig?: string;
  private readonly options: BundlerOptions;
  private workspace?: Workspace;
  private hasFailed = false;
  private readonly transformed = new WeakMap<object, { given: string; result: Transformed | undefined }>();
  private readonly fingerprints = new WeakMap<object, string>();

  constructor(options: BundlerOptions = {}) {
    this.options = checkOptions(options, 'bundler');
  }

  private open(): Workspace {
    // Modules that were on their way when a build failed must not start a compiler that nothing would end.
    if (this.hasFailed) throw new SetupError('the build has already failed.');
    const { tsconfig = this.tsconfig, ...options } = this.options;
    return (this.workspace ??= new Workspace(findConfig(this.folder, tsconfig), {
      options,
      style: this.style,
      mocks: this.mocks,
      components: this.components,
    }));
  }

  /** At the start of each build, and when a file changes. */
  refresh(): void {
    this.hasFailed = false;
    this.workspace?.refresh();
  }

  /** Like `fileOfId`. With a query, a component's id stands for a part of what was made from it. */
  fileOf(id: string): string | undefined {
    return this.components && isComponent(id) && !/[?\0]/.test(id) ? id : fileOfId(id);
  }

  /** `undefined` for a file that is not the project's. */
  locate(file: string | undefined): LocatedFile | undefined {
    if (file === undefined) return undefined;
    return this.open().locate(this.components && isComponent(file) ? scriptFileOf(file) : file);
  }

  /** Looks at the disk again if `code` shows that the file was saved in the meantime. */
  locateCurrent(file: string | undefined, code: string): LocatedFile | undefined {
    const located = this.locate(file);
    if (!located || isSameText(code, located.state.pipeline.model.files.get(located.path)!)) return located;
    if (this.open().hasChanged(located.path)) this.refresh();
    return this.locate(file);
  }

  /** A statement that the module must gain; see `renewalFor`. */
  renewalOf(id: string): string {
    const located = this.replacesModules ? this.locate(this.fileOf(id)) : undefined;
    return located ? renewalFor(located.state.pipeline.model, located.path) : '';
  }

  transform(code: string, id: string): Transformed | undefined {
    const result = this.wire(code, id);
    const renewal = result && this.renewalOf(id);
    return renewal ? { ...result, code: `${result.code}\n;${renewal}` } : result;
  }

  private wire(code: string, id: string): Transformed | undefined {
    const file = this.fileOf(id);
    const located = this.locateCurrent(file, code);
    if (!located) return undefined;
    const query = id.slice(file!.length);
    // Unchanged edits are the same array, so most of a rebuild is answered from here.
    const edits = located.state.pipeline.editsFor(located.path, query);
    const beforeLink = this.beforeLink?.(located.state.pipeline.model.files.get(located.path)!);
    if (beforeLink) return transformText(located, code, this.withMaps, beforeLink, query);
    let known = this.transformed.get(edits);
    if (known?.given !== code) {
      known = { given: code, result: transformText(located, code, this.withMaps, '', query) };
      this.transformed.set(edits, known);
    }
    return known.result;
  }

  /** The same object for as long as the file and its edits stay the same; `undefined` if that is in doubt. */
  versionOf(file: string): object | undefined {
    const located = this.locate(file);
    return located && !this.open().hasChanged(located.path)
      ? located.state.pipeline.editsFor(located.path)
      : undefined;
  }

  editsFor(id: string): Edit[] {
    const located = this.locate(this.fileOf(id));
    return located?.state.pipeline.editsFor(located.path) ?? [];
  }

  /** Changes whenever the file's edits do. A cached module is good only under the same one. */
  fingerprint(id: string): string {
    const edits = this.editsFor(id);
    if (!edits[0]) return '';
    if (!this.fingerprints.has(edits)) this.fingerprints.set(edits, fingerprintOf(edits));
    return this.fingerprints.get(edits)! + this.renewalOf(id);
  }

  diagnostics(): [Diagnostic, Model][] {
    const all =
      this.workspace
        ?.diagnostics()
        .map(([diagnostic, { pipeline }]): [Diagnostic, Model] => [
          mildInComponent(diagnostic),
          pipeline.model,
        ]) ?? [];
    // A bundle has no tests in it.
    return all.filter(([{ span }, { files }]) => this.mocks || !files.get(span?.file ?? '')?.isTest);
  }

  /** What has been read so far. It never throws. */
  get lastGoodStates(): ProjectState[] {
    return this.workspace?.lastGoodStates ?? [];
  }

  watched({ isRecursive = true } = {}): WatchList {
    return watchListOf(this.workspace?.configPath, this.lastGoodStates, isRecursive);
  }

  /** The diagnostics as text: one message for all the errors, if any, and one for each warning. */
  messages(include: (diagnostic: Diagnostic) => boolean = () => true): {
    error?: string;
    warnings: string[];
  } {
    const texts = (wanted: boolean): string[] =>
      this.diagnostics().flatMap(([diagnostic, model]) =>
        isError(diagnostic) === wanted && include(diagnostic) ? formatDiagnostic(diagnostic, model) : [],
      );
    const errors = texts(true).join('\n');
    // A half-written file is the likely cause, and the bundler may never have seen it.
    const causes = errors ? this.workspace!.states.map(({ program }) => program.syntaxErrors()) : [];
    return { error: causes.join('') + errors || undefined, warnings: texts(false) };
  }

  close({ failed = false } = {}): void {
    this.hasFailed = failed;
    this.workspace?.close();
    this.workspace = undefined;
  }
}
