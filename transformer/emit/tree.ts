// Edits as a TypeScript 5 or 6 transformer, which leaves types, declarations and positions alone.
import type ts from 'typescript';
import { LIST_PROPERTY } from '../../runtime/format.js';
import { quote } from './edits.js';
import type { Edit } from './edits.js';

const positionOf = (edit: Edit): number => (edit.kind === 'link' ? edit.anchor.statementEnd : edit.end);

export function treeTransformer(
  typescript: typeof ts,
  editsFor: (file: ts.SourceFile) => Edit[],
): ts.TransformerFactory<ts.SourceFile> {
  const { factory } = typescript;
  // The one step outside the documented use of the API: an identifier is printed verbatim, so it
  // can carry a finished ES2017 expression. Every route then emits the very same code.
  const verbatim = (code: string): ts.Expression => factory.createIdentifier(code);

  const listGetter = (expression: string): ts.ClassElement =>
    factory.createGetAccessorDeclaration(
      [factory.createModifier(typescript.SyntaxKind.StaticKeyword)],
      LIST_PROPERTY,
      [],
      undefined,
      factory.createBlock([factory.createReturnStatement(verbatim(expression))]),
    );

  const importOf = (alias: string, specifier: string): ts.Statement =>
    factory.createImportDeclaration(
      undefined,
      // `false` in TypeScript 5, and no modifier in 6.
      factory.createImportClause(
        false,
        undefined,
        factory.createNamespaceImport(factory.createIdentifier(alias)),
      ),
      factory.createStringLiteral(specifier),
    );

  const requireOf = (alias: string, specifier: string): ts.Statement =>
    factory.createExpressionStatement(verbatim(`const ${alias} = require(${quote(specifier)})`));

  const linkStatements = (edit: Edit & { kind: 'link' }): ts.Statement[] => [
    ...edit.imports.map(([alias, specifier]) => (edit.usesRequire ? requireOf : importOf)(alias, specifier)),
    factory.createExpressionStatement(verbatim(edit.statement)),
  ];

  function apply(node: ts.Node, edit: Edit): ts.Node {
    if (edit.kind === 'token' && typescript.isCallExpression(node) && !node.arguments.length) {
      return factory.updateCallExpression(node, node.expression, node.typeArguments, [
        verbatim(edit.expression),
      ]);
    }
    if (edit.kind !== 'list' || !typescript.isClassLike(node)) return node;
    const members = typescript.setTextRange(
      factory.createNodeArray([...node.members, listGetter(edit.expression)]),
      node.members,
    );
    return typescript.isClassDeclaration(node)
      ? factory.updateClassDeclaration(
          node,
          node.modifiers,
          node.name,
          node.typeParameters,
          node.heritageClauses,
          members,
        )
      : factory.updateClassExpression(
          node as ts.ClassExpression,
          node.modifiers,
          node.name,
          node.typeParameters,
          node.heritageClauses,
          members,
        );
  }

  return (context) => (file) => {
    const edits = editsFor(file);
    const visitWith =
      (candidates: Edit[]) =>
      (node: ts.Node): ts.VisitResult<ts.Node> => {
        // A node that an earlier transformer made has no position, and may hold any.
        const inside =
          node.pos < 0
            ? candidates
            : candidates.filter((edit) => node.pos < positionOf(edit) && positionOf(edit) <= node.end);
        if (!inside[0]) return node;
        const here = inside.filter((edit) => positionOf(edit) === node.end);
        const { parent } = typescript.getOriginalNode(node);
        const isListed = !!parent && 'statements' in parent;
        const links = here.flatMap((edit) =>
          edit.kind === 'link' && isListed && node.pos <= edit.anchor.at ? linkStatements(edit) : [],
        );
        const updated = here.reduce(apply, typescript.visitEachChild(node, visitWith(inside), context));
        return links[0] ? [...links, updated] : updated;
      };
    return edits[0] ? typescript.visitEachChild(file, visitWith(edits), context) : file;
  };
}
