// Reads a program into the model, and on later calls only what a change could have touched.
import type ts from 'typescript';
import { CONTAINER_KEY, fileOf } from '../../runtime/format.js';
import type { TypeKey } from '../../runtime/format.js';
import type { FileModel, Model, Oracle, TypeModel } from '../model.js';
import { isTestFile, packageFinder } from '../project/packages.js';
import type { Package } from '../project/packages.js';
import { isDeclarationFile, isInside, isInstalled } from '../project/paths.js';
import { readSourceType, symbolOfClass } from './classes.js';
import type { Compiler } from './compiler.js';
import { isStandardLibrary } from './context.js';
import type { Context, Findings } from './context.js';
import { addressThrough, readExternal, readLibrary } from './externals.js';
import type { Doorway } from './externals.js';
import { misfitArgument, misfitsType, nodeAt } from './fit.js';
import { isInSource, isModule, mainDeclarationOf, originOf } from './identity.js';
import { resolveImport, specifierIn } from './imports.js';
import type { Import } from './imports.js';
import { hasListBeside, mayBeLibrary, scanLibrary } from './libraries.js';
import type { Library } from './libraries.js';
import { readLoading, runsOnLoad } from './loading.js';
import { readEscape, readSite } from './sites.js';
import { surveyFile } from './survey.js';
import type { Survey } from './survey.js';
import { Syntax, memoized } from './syntax.js';
import { checkTags } from './tag-errors.js';

/** A project whose files may be in the program: the one being read, or one that it references. */
export interface Neighbour {
  owner: Package;
  fileNames: ReadonlySet<string>;
  root?: string;
  outDir?: string;
}

export interface ReadSettings {
  /** The first is the project being read. */
  projects: [Neighbour, ...Neighbour[]];
  customTags: readonly string[];
  /** The generated declaration file of names, which wiring must not depend on. */
  typesFile?: string;
}

interface FileRecord {
  model: FileModel;
  imports: Import[];
  /** The text less the bodies that other files' types cannot depend on. */
  outline: string;
  affectsAll: boolean;
  /** The keys of the types that it mentions and the project does not declare. */
  externalKeys: TypeKey[];
}

const isSourceFile = (file: string): boolean =>
  !isDeclarationFile(file) && !file.endsWith('.json') && !isInstalled(file);

export class Reader {
  private records = new Map<string, FileRecord>();
  private externals = new Map<TypeKey, TypeModel | undefined>();
  private libraryTypes: TypeModel[] = [];
  private libraryFiles: string[] = [];
  private doorwayList = '';

  /** `changed` are the files whose text differs since the last call; without it, all is read anew. */
  read(compiler: Compiler, settings: ReadSettings, changed?: readonly string[]): Model {
    const context = createContext(compiler, settings);
    const [project] = settings.projects;
    const paths = compiler.fileNames
      .filter(
        (file) =>
          file !== settings.typesFile &&
          (isSourceFile(file) ||
            (project.fileNames.has(file) && !isDeclarationFile(file) && !file.endsWith('.json'))),
      )
      .sort();
    const previous = this.records;
    const records = new Map<string, FileRecord>();
    const readAll = (batch: string[]): void => {
      for (const record of readFiles(context, batch)) records.set(record.model.path, record);
    };

    readAll(paths.filter((file) => !changed || !previous.has(file) || changed.includes(file)));
    const stale = changed ? affectedBy(changed, previous, records) : 'all';
    readAll(paths.filter((file) => !records.has(file) && (stale === 'all' || stale.has(file))));
    this.records = new Map(paths.map((file) => [file, records.get(file) ?? previous.get(file)!]));

    this.readExternals(context, stale === 'all');
    const { manifest } = context.home;
    const files = new Map([...this.records].map(([path, { model }]) => [path, model]));
    return {
      files,
      libraryTypes: this.libraryTypes,
      libraryFiles: this.libraryFiles,
      isLibrary: !manifest.private && !!(manifest.exports ?? manifest.types),
      oracle: createOracle(context, files),
    };
  }

  private readExternals(context: Context, anew: boolean): void {
    const outward = new Map<string, Import>();
    for (const { imports, model } of this.records.values()) {
      for (const found of model.isOwn ? imports : []) {
        const target = found.file && this.records.get(found.file);
        const isOutward =
          found.file &&
          (target ? !target.model.isOwn && !found.specifier.startsWith('.') : isDeclarationFile(found.file));
        const identity = found.specifier.startsWith('.') ? found.file! : found.specifier;
        if (isOutward && !outward.has(identity)) outward.set(identity, found);
      }
    }
    const doorwayList = JSON.stringify([...outward.keys()]);
    const doorways = memoized(() => openDoorways(context, [...outward.values()]));
    if (anew || doorwayList !== this.doorwayList) {
      const owners = new Set(
        doorways(0)
          .filter(({ file }) => isDeclarationFile(file))
          .map(({ file }) => context.packageOf(file)),
      );
      const libraries = [...owners].flatMap((owner) => context.libraryOf(owner) ?? []);
      this.libraryTypes = libraries.flatMap((library) => readLibrary(context, doorways(0), library));
      this.libraryFiles = [
        ...new Set(libraries.flatMap(({ lists }) => [...lists.values()].map(({ file }) => file))),
      ];
      if (anew) this.externals.clear();
      this.doorwayList = doorwayList;
    }
    const external = (key: TypeKey): TypeModel[] => {
      // A symbol is known only if this call met it; otherwise the earlier answer stands.
      if (context.symbols.has(key) && !refreshed.has(key))
        this.externals.set(key, readExternal(context, doorways(0), key));
      refreshed.add(key);
      const found = this.externals.get(key);
      return found ? [found] : [];
    };
    const refreshed = new Set<TypeKey>();
    for (const { model, externalKeys } of this.records.values()) {
      model.externals = externalKeys.flatMap(external);
      // A sibling package's source is imported the way that the project already imports it.
      for (const type of model.isOwn ? [] : model.types) {
        const node =
          type.address && nodeAt(context.compiler.sourceFiles([model.path])[0]!, type.source!.span);
        const symbol = node && symbolOfClass(context, node as ts.ClassLikeDeclaration);
        if (symbol)
          type.address = {
            ...type.address,
            ...addressThrough(context, doorways(0), symbol),
            commonJs: false,
          } as TypeModel['address'];
      }
    }
    const listed = this.libraryTypes.filter(({ list, origin }) => list && origin === 'library');
    this.libraryTypes = [
      ...listed,
      ...externalKeysIn(
        listed.map(({ list }) => list),
        () => false,
      ).flatMap(external),
    ];
  }
}

/** The files to read again: all that import, however indirectly, a file whose outline changed. */
function affectedBy(
  changed: readonly string[],
  previous: Map<string, FileRecord>,
  fresh: Map<string, FileRecord>,
): Set<string> | 'all' {
  const stale = new Set<string>();
  for (const file of new Set([...changed, ...fresh.keys()])) {
    const [before, after] = [previous.get(file), fresh.get(file)];
    if (!after || before?.affectsAll || after.affectsAll) return 'all';
    if (before?.outline !== after.outline) stale.add(file);
  }
  const importers = new Map<string, string[]>();
  for (const [path, { imports }] of previous) {
    for (const { file } of imports)
      if (file) (importers.get(file) ?? importers.set(file, []).get(file)!).push(path);
  }
  for (const file of stale) {
    if (previous.get(file)?.affectsAll) return 'all';
    for (const importer of importers.get(file) ?? []) stale.add(importer);
  }
  // Sites elsewhere hold positions in a changed file, as of a constant or a container.
  for (const [path, { model }] of previous) if (model.sites[0]) stale.add(path);
  return stale;
}

/** Adds the packages that libraries import, where the project could import them too. */
function openDoorways(context: Context, imports: Import[]): Doorway[] {
  const { compiler } = context;
  const doorways: Doorway[] = [];
  const specifiersOf = (file: string): ts.StringLiteralLike[] =>
    compiler.sourceFiles([file]).flatMap((source) => surveyFile(context, source).specifiers);
  const open = (found: Import, written = found.importer): void => {
    const node = specifiersOf(written).find(({ text }) => text === found.specifier);
    const symbol = node && compiler.symbolAt(node);
    if (symbol) doorways.push({ ...found, file: found.file!, symbol });
  };
  for (const found of imports) open(found);
  const searched = new Set<Package>();
  for (const { file, importer } of doorways) {
    const owner = context.packageOf(file);
    if (searched.has(owner) || !isDeclarationFile(file) || !context.libraryOf(owner)) continue;
    searched.add(owner);
    for (const source of compiler.sourceFiles(
      compiler.fileNames.filter((name) => isInside(owner.folder, name) && context.packageOf(name) === owner),
    )) {
      for (const node of [...source.statements].flatMap(
        (statement) => specifierIn(context, statement) ?? [],
      )) {
        if (node.text.startsWith('.') || doorways.some(({ specifier }) => specifier === node.text)) continue;
        const found = resolveImport(context, node);
        const reachable = found.file && compiler.resolveModule(node.text, importer);
        if (reachable && context.packageOf(reachable) === context.packageOf(found.file!))
          open({ ...found, importer }, source.fileName);
      }
    }
  }
  return doorways;
}

function externalKeysIn(data: unknown, isDeclaredHere: (key: TypeKey) => boolean): TypeKey[] {
  const keys = new Set(JSON.stringify(data).match(/#[^#"]*#[^<>,"]+/g));
  return [...keys].filter((key) => key !== CONTAINER_KEY && !isDeclaredHere(key));
}

function readFiles(context: Context, paths: string[]): FileRecord[] {
  const { compiler } = context;
  const surveys = compiler.sourceFiles(paths).map((file) => surveyFile(context, file));
  compiler.prefetch(
    surveys.flatMap(({ typed, passed }) => [...typed, ...passed]),
    surveys.flatMap(({ specifiers }) => specifiers),
  );
  return surveys.map((survey) => readFile(context, survey));
}

function readFile(context: Context, survey: Survey): FileRecord {
  const { syntax } = context;
  const { file } = survey;
  const path = file.fileName;
  const findings: Findings = { diagnostics: [] };
  const owner = context.packageOf(path);
  const imports = survey.specifiers.map((specifier) => resolveImport(context, specifier));
  const model: FileModel = {
    path,
    origin: originOf(context, path),
    text: file.text,
    isTest: isTestFile(owner, path),
    isOwn: owner === context.home,
    types: survey.types.map((node) => readSourceType(context, node, findings)),
    externals: [],
    imports: new Map(imports.flatMap(({ specifier, file: target }) => (target ? [[specifier, target]] : []))),
    sites: [],
    tokens: [],
    typeSamples: survey.typeSamples,
    diagnostics: findings.diagnostics,
  };
  checkTags(context, file, findings);
  for (const call of survey.calls) readSite(context, call, model, findings);
  const [first] = model.sites.map(({ span }) => span.start).sort((a, b) => a - b);
  if (first !== undefined) {
    // After the imports that precede the first site, so that polyfills and the like still load first.
    const statements = [...file.statements];
    const isPrelude = (node: ts.Node): boolean =>
      syntax.is(node, 'ImportDeclaration', 'ImportEqualsDeclaration') ||
      (syntax.is(node, 'ExpressionStatement') && syntax.isText(node.expression));
    model.linkAnchor = syntax.anchorBefore(
      statements[statements.findLastIndex((node) => node.end <= first && isPrelude(node)) + 1]!,
    );
  }
  for (const name of survey.passed) readEscape(context, name, model);
  // In order of evaluation: a call's receiver and arguments end before it does.
  model.sites.sort((a, b) => a.span.end - b.span.end);

  let outline = '';
  let position = 0;
  for (const { pos, end } of survey.privateRanges) {
    if (pos < position) continue;
    outline += file.text.slice(position, pos);
    position = end;
  }
  const hasLocalTypes = model.types.some(({ source }) => source!.visibleIn.end !== file.end);
  const isSourceKey = (key: TypeKey): boolean => {
    const symbol = fileOf(key) && context.symbols.get(key);
    return !!fileOf(key) && (!symbol || isInSource(context, mainDeclarationOf(context, symbol)!));
  };
  return {
    model,
    imports,
    outline: hasLocalTypes ? file.text : outline + file.text.slice(position),
    affectsAll: survey.affectsAll || !isModule(file),
    externalKeys: externalKeysIn(
      [
        model.types.map(({ list, defaults }) => [list, defaults]),
        model.tokens,
        model.sites.map(({ actions }) => actions),
      ],
      isSourceKey,
    ),
  };
}

function createContext(compiler: Compiler, { projects, customTags }: ReadSettings): Context {
  const home = projects[0].owner;
  const libraries = new Map<Package, Library | undefined>();
  const hinted = new Set<string>();
  const scan = (owner: Package): Library | undefined => {
    // The project's own earlier output is no library; that of a referenced project in its package is.
    const outDirs = projects
      .slice(1)
      .flatMap(({ owner: other, outDir }) => (other.folder === owner.folder && outDir ? outDir : []));
    return scanLibrary(
      owner,
      owner === home
        ? outDirs
        : [owner.folder, ...outDirs.filter((folder) => !isInside(owner.folder, folder))],
    );
  };
  const findPackage = packageFinder([
    home,
    ...projects.map(({ owner }) => owner).filter(({ folder }) => folder !== home.folder),
  ]);
  const STANDARD: Package = { folder: '', name: '@types/standard-library', manifest: {} };
  return {
    compiler,
    syntax: new Syntax(compiler),
    home,
    customTags,
    packageOf: (file) => (isStandardLibrary(file) ? STANDARD : findPackage(file)),
    rootOf: (file) => (projects.find(({ fileNames }) => fileNames.has(file)) ?? projects[0]).root,
    libraryOf(owner, hint) {
      if (!libraries.has(owner))
        libraries.set(owner, owner === home || mayBeLibrary(owner) ? scan(owner) : undefined);
      if (
        hint &&
        !libraries.get(owner) &&
        !hinted.has(hint) &&
        hinted.add(hint) &&
        owner !== home &&
        hasListBeside(hint)
      )
        libraries.set(owner, scan(owner));
      return libraries.get(owner);
    },
    symbols: new Map(),
    keys: new Map(),
    caches: new Map(),
  };
}

function createOracle(context: Context, files: Map<string, FileModel>): Oracle {
  const { compiler } = context;
  const sourceOf = (file: string): ts.SourceFile => compiler.sourceFiles([file])[0]!;
  const sourceTypes = memoized(
    () => new Map([...files.values()].flatMap(({ types }) => types.map((type) => [type.key, type]))),
  );
  const symbolFor = (key: TypeKey): ts.Symbol | undefined => {
    const span = sourceTypes(0).get(key)?.source!.span;
    const node = span && (nodeAt(sourceOf(span.file), span) as ts.ClassLikeDeclaration | undefined);
    if (!node) return context.symbols.get(key);
    return context.syntax.isClass(node)
      ? symbolOfClass(context, node)
      : compiler.symbolAt((node as ts.InterfaceDeclaration).name);
  };
  return {
    loading: memoized((file) =>
      files.has(file) ? readLoading(context, sourceOf(file)) : { imports: [], uses: [] },
    ),
    runs: memoized((file) => files.has(file) && runsOnLoad(context, sourceOf(file))),
    misfitArgument(span, classKey, parameter) {
      const argument = nodeAt(sourceOf(span.file), span);
      const symbol = symbolFor(classKey);
      return (
        argument &&
        symbol &&
        misfitArgument(context, argument, mainDeclarationOf(context, symbol)!, symbol, parameter)
      );
    },
    misfitsType(target, wanted) {
      const [given, expected] = [symbolFor(target), symbolFor(wanted)];
      return !!given && !!expected && misfitsType(context, given, expected);
    },
  };
}
