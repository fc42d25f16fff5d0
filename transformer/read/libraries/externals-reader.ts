// Adds the external types to the files' models: libraries, foreign types and sibling packages.
import type ts from 'typescript';
import type { TypeKey } from '../../../runtime/core/keys.js';
import type { Diagnostic, FileModel, Model, TypeModel } from '../../model/model.js';
import { dependsOnPlainwire } from '../../model/packages.js';
import { symbolOfClass } from '../classes/classes.js';
import type { ReadContext } from '../context/context.js';
import type { Library } from '../context/library.js';
import { keysMentionedIn } from '../context/mentions.js';
import { nodeAt } from '../context/syntax.js';
import type { FileRecord } from '../modules/file-record.js';
import { addressThrough } from './addresses.js';
import { externalImports, findExternalModules } from './external-modules.js';
import type { ExternalModule, ExternalModules } from './external-modules.js';
import { readExternal } from './external-types.js';
import { readLibrary } from './library-types.js';

/** A sibling package's source is imported the way that the project already imports it. */
function readdress(
  context: ReadContext,
  externalModules: ExternalModule[],
  { path, types }: FileModel,
): void {
  const byName = externalModules.filter(({ specifier }) => !specifier.startsWith('.'));
  for (const type of types) {
    const node =
      type.address &&
      !type.list?.provides &&
      nodeAt(context.compiler.sourceFiles([path])[0]!, type.source!.span);
    const symbol = node ? symbolOfClass(context, node as ts.ClassLikeDeclaration) : undefined;
    const address = symbol && addressThrough(context, byName, symbol);
    if (address) type.address = { ...type.address, ...address, commonJs: false };
  }
}

/** Keys hold no version, so the types of two versions of a library cannot be kept apart. */
function versionClashes(libraries: Library[]): Diagnostic[] {
  return libraries.flatMap(({ owner, builtAs }): Diagnostic[] => {
    const first = libraries.find((other) => other.builtAs === builtAs)!.owner;
    const [used, other] = [first.manifest.version, owner.manifest.version];
    const message =
      `${builtAs} is installed as both ${used} and ${other}, and their types count as the same: the classes of ${used} stand in for both.\n` +
      'Install one version, or define the services that differ.';
    return used === other ? [] : [{ severity: 'warning', code: 'AMBIGUOUS', message }];
  });
}

/** Keeps its answers from one program to the next, since most edits change none of them. */
export class ExternalsReader {
  private readonly externals = new Map<TypeKey, TypeModel | undefined>();
  private libraries: Library[] = [];
  private libraryTypes: TypeModel[] = [];
  private hasWiredPackages = false;
  private clashes: Diagnostic[] = [];
  /** The imports that the libraries were read for. */
  private importList = '';

  read(
    context: ReadContext,
    records: Map<string, FileRecord>,
    anew: boolean,
  ): Pick<Model, 'libraryTypes' | 'libraryFiles' | 'hasWiredPackages'> {
    const imports = externalImports(records);
    let cached: ExternalModules | undefined;
    const externalModules = (): ExternalModules => (cached ??= findExternalModules(context, imports));
    const importList = JSON.stringify(
      imports.map(({ specifier, file, isForTests }) => [specifier, file, isForTests]),
    );
    if (anew) this.externals.clear();
    if (anew || importList !== this.importList) this.readLibraries(context, externalModules());
    this.importList = importList;

    const refreshed = new Set<TypeKey>();
    const external = (key: TypeKey): TypeModel | [] => {
      // A symbol is known only if this program was asked about it; otherwise the earlier answer stands.
      if (context.symbols.has(key) && !refreshed.has(key))
        this.externals.set(key, readExternal(context, externalModules().importable, key));
      refreshed.add(key);
      return this.externals.get(key) ?? [];
    };
    for (const { model, externalKeys } of records.values()) {
      model.externals = externalKeys.flatMap(external);
      if (!model.isOwn) readdress(context, externalModules().importable, model);
    }
    this.reportClashes([...records.values()].map(({ model }) => model));

    const tagged = this.libraries.flatMap(({ interfaceTags }) =>
      [...interfaceTags].map(([key, { lifetime }]): TypeModel => ({ key, origin: 'library', lifetime })),
    );
    const mentioned = keysMentionedIn(this.libraryTypes.map(({ list, means }) => [list, means])).flatMap(
      external,
    );
    const files = this.libraries.flatMap(({ lists }) => [...lists.values()].flatMap((found) => found.files));
    return {
      libraryTypes: [...this.libraryTypes, ...tagged, ...mentioned],
      libraryFiles: [...new Set(files)],
      hasWiredPackages: this.hasWiredPackages,
    };
  }

  private readLibraries(context: ReadContext, { importable, packages }: ExternalModules): void {
    // What the project imports itself comes first, and so wins over another copy.
    const owners = new Set([...importable.map(({ file }) => context.packageOf(file)), ...packages]);
    this.libraries = [...owners].flatMap((owner) => (packages.has(owner) && context.libraryOf(owner)) || []);
    this.hasWiredPackages =
      this.libraries.length > 0 ||
      [...packages].some((owner) => owner !== context.home && dependsOnPlainwire(owner));
    const types = this.libraries.flatMap((library) => readLibrary(context, importable, library));
    // One library may have bundled another's classes, out of reach.
    this.libraryTypes = types.sort((a, b) => Number(!a.address) - Number(!b.address));
  }

  /** Version clashes belong to no file, so they are reported with the first one. */
  private reportClashes(files: FileModel[]): void {
    for (const file of this.clashes[0] ? files : [])
      file.diagnostics = file.diagnostics.filter((diagnostic) => !this.clashes.includes(diagnostic));
    this.clashes = versionClashes(this.libraries);
    files[0]?.diagnostics.push(...this.clashes);
  }
}
