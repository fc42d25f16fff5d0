// The imports that lead nowhere, so that what they would have declared is unknown.
import { isBuiltin } from 'node:module';
import type ts from 'typescript';
import { statOf } from '../model/disk.js';
import { absolute, folderOf, isTypeScript } from '../model/paths.js';
import { isWiringFile } from '../model/wiring-file.js';
import type { ProjectState } from './project.js';

export interface UnresolvedImport {
  importer: string;
  specifier: string;
  /** Where the specifier stands in the importer's text. */
  start: number;
}

/** Virtual modules, queries, loaders and components are for another tool to resolve. */
const FOR_ANOTHER_TOOL = /[:?!]|\.(vue|svelte|astro|mdx)$/;
const SUPPRESSED = /@ts-(ignore|expect-error)/;

/** Of the imports and re-exports that bind names, in the project's TypeScript files. */
export function unresolvedImports({ program: { compiler }, pipeline }: ProjectState): UnresolvedImport[] {
  const specifierOf = (statement: ts.Statement): ts.Node | undefined => {
    const { importClause, moduleSpecifier, moduleReference } = statement as Partial<
      Pick<ts.ImportDeclaration, 'importClause' | 'moduleSpecifier'> & {
        moduleReference: Partial<ts.ExternalModuleReference>;
      }
    >;
    if (statement.kind === compiler.SyntaxKind.ImportDeclaration && !importClause) return undefined;
    return moduleSpecifier ?? moduleReference?.expression;
  };
  const paths = [...pipeline.model.files.keys()].filter(isTypeScript);
  return compiler.sourceFiles(paths).flatMap(({ fileName: importer, text, statements }) => {
    if (text.includes('@ts-nocheck') || isWiringFile(text)) return [];
    return [...statements].flatMap((statement): UnresolvedImport[] => {
      const node = specifierOf(statement);
      if (node?.kind !== compiler.SyntaxKind.StringLiteral) return [];
      const specifier = (node as ts.StringLiteral).text;
      const isAccountedFor =
        pipeline.model.files.get(importer)!.imports.has(specifier) ||
        isBuiltin(specifier) ||
        FOR_ANOTHER_TOOL.test(specifier) ||
        SUPPRESSED.test(text.slice(statement.pos, node.end)) ||
        (specifier.startsWith('.') && statOf(absolute(folderOf(importer), specifier))?.isFile()) ||
        compiler.symbolAt(node) ||
        compiler.resolveModule(specifier, importer);
      return isAccountedFor ? [] : [{ importer, specifier, start: node.getStart() }];
    });
  });
}
