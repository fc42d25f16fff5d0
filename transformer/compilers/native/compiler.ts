// Fills the reader's interface from TypeScript 7's API.
import type ts from 'typescript';
import type * as Ast from 'typescript-7/ast';
import type * as Native from 'typescript-7/sync';
import { memoized } from '../../model/memoized.js';
import { folderOf, isStandardLibrary } from '../../model/paths.js';
import type { Checker, Compiler, Enums } from '../compiler.js';
import { isCommonJs } from '../module-format.js';
import type { NativeModules } from './program.js';

/** The two APIs describe the same things with unrelated declarations. */
export const cast = <T>(value: unknown): T => value as T;

const BATCH_SIZE = 2000;

/** The questions that 7.0 and later versions are asked in different ways. */
export interface Queries extends Pick<Compiler, 'resolveModule' | 'tupleLabelsOf'> {
  fetchTrees(paths: string[]): unknown[];
  /** A hint that the symbols of these types will be asked for. */
  prefetchSymbols(types: Native.Type[]): void;
  aliasedSymbols(symbols: ts.Symbol[]): ts.Symbol[];
}

function queriesOf({ native, api }: NativeModules, project: Native.Project): Queries {
  const { program } = project;
  const resolver = memoized(() => api.createModuleResolver(program.getCompilerOptions()));

  /** Requests are spread as arguments, so their number must stay within what a call can take. */
  function batched<T>(requests: Generator<unknown, T, never>[]): T[] {
    const answers: T[][] = [];
    for (let start = 0; start < requests.length; start += BATCH_SIZE) {
      answers.push(cast(api.batch(...cast<[]>(requests.slice(start, start + BATCH_SIZE)))));
    }
    return answers.flat();
  }

  return {
    fetchTrees: (paths) => batched(paths.map((path) => program.getSourceFile.gen(path))),
    // The API remembers these answers.
    prefetchSymbols: (types) =>
      batched(types.flatMap((type) => [type.getSymbol.gen(), type.getAliasSymbol.gen()])),
    aliasedSymbols: (symbols) =>
      cast(batched(symbols.map((symbol) => project.checker.getAliasedSymbol.gen(cast(symbol))))),
    tupleLabelsOf(type) {
      const { elementFlags, labeledElementDeclarations } = cast<Native.TupleTypeReference>(type).getTarget();
      return elementFlags.map((flags, index) => ({
        label: cast(labeledElementDeclarations?.[index]?.resolve(project)),
        optional: !!(flags & native.ElementFlags.Optional),
        rest: !!(flags & native.ElementFlags.Variable),
      }));
    },
    resolveModule(specifier, importer) {
      const mode = program.getSourceFileMetadata(importer)?.impliedNodeFormat || undefined;
      return resolver(0).resolveModuleName(specifier, folderOf(importer), cast(mode)).resolvedModule
        ?.resolvedFileName;
    },
  };
}

export const nativeCompiler = (modules: NativeModules, project: Native.Project): Compiler =>
  compilerWith(queriesOf(modules, project), modules, project);

export function compilerWith(
  queries: Queries,
  { native, ast }: Pick<NativeModules, 'native' | 'ast'>,
  project: Native.Project,
): Compiler {
  const { program, checker } = project;
  const options = cast<ts.CompilerOptions>(program.getCompilerOptions());
  const trees = new Map<string, ts.SourceFile | undefined>();
  const types = new Map<ts.Node, ts.Type>();
  const symbols = new Map<ts.Node, ts.Symbol | undefined>();
  const aliased = new Map<ts.Symbol, ts.Symbol>();
  const nativeType = (type: ts.Type): Native.Type => cast(type);
  const handlesOf = (symbol: ts.Symbol): readonly Native.NodeHandle[] =>
    cast<Native.Symbol>(symbol).declarations;
  /** This fetches the whole tree of each file. */
  const resolved = (handles: readonly Native.NodeHandle[]): ts.Declaration[] =>
    cast(handles.flatMap((handle) => handle.resolve(project) ?? []));

  function prefetch(typed: readonly ts.Node[], named: readonly ts.Node[]): void {
    const found = typed[0] ? checker.getTypeAtLocation(cast<Ast.Node[]>(typed)) : [];
    found.forEach((type, index) => types.set(typed[index]!, cast(type)));
    if (found[1]) queries.prefetchSymbols([...new Set(found)]);
    const names = named[0]
      ? cast<(ts.Symbol | undefined)[]>(checker.getSymbolAtLocation(cast<Ast.Node[]>(named)))
      : [];
    names.forEach((symbol, index) => symbols.set(named[index]!, symbol));
    const imports = [...new Set(names)].filter(
      (symbol): symbol is ts.Symbol => !!symbol && !!(symbol.flags & native.SymbolFlags.Alias),
    );
    if (imports[1])
      queries.aliasedSymbols(imports).forEach((target, index) => aliased.set(imports[index]!, target));
  }

  return {
    ...cast<Enums>({ ...native, SyntaxKind: ast.SyntaxKind, NodeFlags: ast.NodeFlags }),
    options,
    checker: cast<Checker>(checker),
    fileNames: program.getSourceFileNames(),
    sourceFiles(paths) {
      const missing = paths.filter((path) => !trees.has(path));
      if (missing[0])
        queries.fetchTrees(missing).forEach((tree, index) => trees.set(missing[index]!, cast(tree)));
      return paths.flatMap((path) => trees.get(path) ?? []);
    },
    prefetch,
    typeAt(node) {
      if (!types.has(node)) prefetch([node], []);
      return types.get(node)!;
    },
    symbolAt(node) {
      if (!symbols.has(node)) prefetch([], [node]);
      return symbols.get(node);
    },
    aliasedSymbolOf: (symbol) => aliased.get(symbol) ?? cast(checker.getAliasedSymbol(cast(symbol))),
    symbolOf: (type) => cast(nativeType(type).getSymbol()),
    aliasOf(type) {
      const symbol = nativeType(type).getAliasSymbol();
      return symbol && cast({ symbol, typeArguments: nativeType(type).getAliasTypeArguments() });
    },
    membersOf: memoized((type) => cast(cast<Native.UnionType>(type).getTypes())),
    indexTypeOf: (type) => cast(checker.getIndexInfosOfType(nativeType(type))[0]?.valueType),
    tupleLabelsOf: queries.tupleLabelsOf,
    declarationsOf: memoized((symbol) => resolved(handlesOf(symbol))),
    nonStandardDeclarationsOf: (symbol) =>
      resolved(handlesOf(symbol).filter(({ path }) => !isStandardLibrary(path))),
    declarationOf: (signature) => cast(cast<Native.Signature>(signature).declaration?.resolve(project)),
    // A half-typed import has an empty specifier, which the API refuses.
    resolveModule: (specifier, importer) =>
      specifier ? queries.resolveModule(specifier, importer) : undefined,
    isCommonJs: ({ fileName }) =>
      isCommonJs(
        cast(native.ModuleKind),
        options,
        fileName,
        cast(program.getSourceFileMetadata(fileName)?.impliedNodeFormat),
      ),
  };
}
