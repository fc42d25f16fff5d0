// Fills the reader's interface from TypeScript 5 or 6.
import type ts from 'typescript';
import { isStandardLibrary } from '../../model/paths.js';
import type { Compiler } from '../compiler.js';
import { isCommonJs } from '../module-format.js';

export function classicCompiler(typescript: typeof ts, program: ts.Program): Compiler {
  const checker = program.getTypeChecker();
  const options = program.getCompilerOptions();
  const { ElementFlags, ModuleKind } = typescript;
  return {
    SyntaxKind: typescript.SyntaxKind,
    TypeFlags: typescript.TypeFlags,
    SymbolFlags: typescript.SymbolFlags,
    ObjectFlags: typescript.ObjectFlags,
    NodeFlags: typescript.NodeFlags,
    SignatureKind: typescript.SignatureKind,
    options,
    checker,
    fileNames: program.getSourceFiles().map(({ fileName }) => fileName),
    sourceFiles: (paths) => paths.flatMap((path) => program.getSourceFile(path) ?? []),
    prefetch() {},
    typeAt: (node) => checker.getTypeAtLocation(node),
    symbolAt: (node) => checker.getSymbolAtLocation(node),
    aliasedSymbolOf: (symbol) => checker.getAliasedSymbol(symbol),
    symbolOf: (type) => type.getSymbol(),
    aliasOf: ({ aliasSymbol, aliasTypeArguments }) =>
      aliasSymbol && { symbol: aliasSymbol, typeArguments: aliasTypeArguments ?? [] },
    membersOf: (type) => (type as ts.UnionType).types,
    indexTypeOf: (type) => checker.getIndexInfosOfType(type)[0]?.type,
    tupleLabelsOf(type) {
      const { elementFlags, labeledElementDeclarations } = (type as ts.TupleTypeReference).target;
      return elementFlags.map((flags, index) => ({
        label: labeledElementDeclarations?.[index],
        optional: !!(flags & ElementFlags.Optional),
        rest: !!(flags & ElementFlags.Variable),
      }));
    },
    declarationsOf: (symbol) => symbol.declarations ?? [],
    nonStandardDeclarationsOf: ({ declarations = [] }) =>
      declarations.filter((node) => !isStandardLibrary(node.getSourceFile().fileName)),
    declarationOf: (signature) => signature.declaration,
    resolveModule: (specifier, importer) =>
      typescript.resolveModuleName(
        specifier,
        importer,
        options,
        typescript.sys,
        undefined,
        undefined,
        program.getSourceFile(importer)?.impliedNodeFormat,
      ).resolvedModule?.resolvedFileName,
    isCommonJs: (file) => isCommonJs(ModuleKind, options, file.fileName, file.impliedNodeFormat),
  };
}
