// All that the reader asks of a compiler. TypeScript 5 and 6 fill it in process, 7 through its API.
// Both hand out trees and types of the same outline, so the classic declarations describe both.
import type ts from 'typescript';

export type Checker = Pick<
  ts.TypeChecker,
  | 'getBaseConstraintOfType'
  | 'getContextualType'
  | 'getDeclaredTypeOfSymbol'
  | 'getExportsOfModule'
  | 'getPropertiesOfType'
  | 'getPropertyOfType'
  | 'getReturnTypeOfSignature'
  | 'getShorthandAssignmentValueSymbol'
  | 'getSignaturesOfType'
  | 'getTypeArguments'
  | 'getTypeOfSymbol'
  | 'isArrayType'
  | 'isTupleType'
  | 'isTypeAssignableTo'
  | 'typeToString'
>;

/** The numbers behind these differ between versions. */
export type Enums = Pick<
  typeof ts,
  'SyntaxKind' | 'TypeFlags' | 'SymbolFlags' | 'ObjectFlags' | 'NodeFlags' | 'SignatureKind'
>;

export interface Compiler extends Enums {
  options: ts.CompilerOptions;
  checker: Checker;
  /** Every file of the program. */
  fileNames: readonly string[];
  sourceFiles(paths: readonly string[]): ts.SourceFile[];
  /** A hint that these will be asked about, for a compiler where each question crosses a process. */
  prefetch(typed: readonly ts.Node[], named: readonly ts.Node[]): void;
  typeAt(node: ts.Node): ts.Type;
  symbolAt(node: ts.Node): ts.Symbol | undefined;
  /** What an imported or re-exported name stands for. */
  aliasedSymbolOf(symbol: ts.Symbol): ts.Symbol;
  symbolOf(type: ts.Type): ts.Symbol | undefined;
  aliasOf(type: ts.Type): { symbol: ts.Symbol; typeArguments: readonly ts.Type[] } | undefined;
  /** Of a union or intersection. */
  membersOf(type: ts.Type): readonly ts.Type[];
  /** The values of its first index signature. */
  indexTypeOf(type: ts.Type): ts.Type | undefined;
  /** `annotation` is the type as written, for a compiler that does not tell where a label is declared. */
  tupleLabelsOf(
    type: ts.Type,
    annotation?: ts.TypeNode,
  ): { label?: ts.Node; optional: boolean; rest: boolean }[];
  declarationsOf(symbol: ts.Symbol): readonly ts.Declaration[];
  /** Without those in the standard library, whose large trees then need not cross a process. */
  nonStandardDeclarationsOf(symbol: ts.Symbol): readonly ts.Declaration[];
  declarationOf(signature: ts.Signature): ts.Declaration | undefined;
  /** The file that an import would lead to. */
  resolveModule(specifier: string, importer: string): string | undefined;
  isCommonJs(file: ts.SourceFile): boolean;
}
