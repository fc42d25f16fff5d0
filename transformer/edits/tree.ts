// Edits as a TypeScript 5 or 6 transformer, which leaves types, declarations and positions alone.
import type ts from 'typescript';
import { LIST_PROPERTY, REGISTRY_SYMBOL } from '../../runtime/core/format.js';
import { quote } from './edits.js';
import type { Edit, Mark } from './edits.js';
import { ADD_LINK_NAME, DEFINE_PROPERTIES } from './generated.js';

/** Marks an emit with the one transformer that wires it. A shared symbol, as each route may load its own copy of this code. */
const OWNER = Symbol.for('plainwire.transformer');

type Emit = ts.TransformationContext & { [OWNER]?: object };

const positionOf = (edit: Edit): number => (edit.kind === 'link' ? edit.anchor.statementEnd : edit.end);

/** Where several are in one emit, the last does the work. One that `isFallback` leaves it to any other. */
export function treeTransformer(
  typescript: typeof ts,
  editsFor: (file: ts.SourceFile) => Edit[],
  { isFallback = false } = {},
): ts.TransformerFactory<ts.SourceFile> {
  const { factory } = typescript;
  // This goes beyond the documented use of the API: an identifier is printed verbatim, so it
  // can carry a finished ES2017 expression. Every route then emits the very same code.
  const verbatim = (code: string): ts.Expression => factory.createIdentifier(code);

  const isStatic = (): ts.Modifier[] => [factory.createModifier(typescript.SyntaxKind.StaticKeyword)];

  const accessorsFor = ([name, expression]: [string, string]): ts.ClassElement[] => [
    factory.createSetAccessorDeclaration(
      isStatic(),
      name,
      [factory.createParameterDeclaration(undefined, undefined, 'v')],
      factory.createBlock([]),
    ),
    factory.createGetAccessorDeclaration(
      isStatic(),
      name,
      [],
      undefined,
      factory.createBlock([factory.createReturnStatement(verbatim(expression))]),
    ),
  ];

  const marked = (value: ts.Expression, { callee, parts }: Mark): ts.Expression =>
    factory.createCallExpression(verbatim(callee), undefined, [verbatim(parts), value]);

  function withCaller(node: ts.CallExpression | ts.NewExpression, mark: Mark, added?: string): ts.Node {
    const args = [...(node.arguments ?? [])];
    const last = args.pop() ?? factory.createSpreadElement(factory.createArrayLiteralExpression());
    args.push(
      typescript.isSpreadElement(last)
        ? factory.updateSpreadElement(last, marked(last.expression, mark))
        : marked(last, mark),
    );
    if (added) args.push(verbatim(quote(added)));
    return typescript.isNewExpression(node)
      ? factory.updateNewExpression(node, node.expression, node.typeArguments, args)
      : factory.updateCallExpression(node, node.expression, node.typeArguments, args);
  }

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
    ...edit.statements.map((code) => factory.createExpressionStatement(verbatim(code.replace(/;$/, '')))),
  ];

  // A bundler's plugin may have wired the text before the compiler parsed it.
  const isList = (member: ts.ClassElement): boolean =>
    typescript.isGetAccessor(member) &&
    typescript.isIdentifier(member.name) &&
    member.name.text === LIST_PROPERTY;
  const addsLink = (node: ts.Node): boolean =>
    typescript.isFunctionDeclaration(node) && ADD_LINK_NAME.test(node.name?.text ?? '');
  const isLinked = (file: ts.SourceFile): boolean =>
    file.statements.some(addsLink) && file.text.includes(REGISTRY_SYMBOL);

  const isCarrierAt = (node: ts.Node, start: number): node is ts.Expression =>
    (typescript.isIdentifier(node) ||
      typescript.isPropertyAccessExpression(node) ||
      typescript.isElementAccessExpression(node)) &&
    node.pos <= start;

  // A function that returns another ends where that one does.
  const isFunctionAt = (node: ts.Node, start: number): node is ts.Expression =>
    (typescript.isArrowFunction(node) || typescript.isFunctionExpression(node)) && node.pos <= start;

  function apply(node: ts.Node, edit: Edit): ts.Node {
    if (edit.kind === 'token' && typescript.isCallExpression(node) && !node.arguments.length) {
      return factory.updateCallExpression(node, node.expression, node.typeArguments, [
        verbatim(edit.expression),
      ]);
    }
    if (edit.kind === 'caller' && typescript.isCallOrNewExpression(node))
      return withCaller(node, edit, edit.added);
    if (edit.kind === 'keep' && isCarrierAt(node, edit.start)) return marked(node, edit);
    if (edit.kind === 'properties' && isFunctionAt(node, edit.start)) {
      return factory.createCallExpression(verbatim(`/*#__PURE__*/${DEFINE_PROPERTIES}`), undefined, [
        node,
        verbatim(edit.descriptors),
      ]);
    }
    if (edit.kind !== 'list' || !typescript.isClassLike(node) || node.members.some(isList)) return node;
    const members = typescript.setTextRange(
      factory.createNodeArray([...node.members, ...edit.accessors.flatMap(accessorsFor)]),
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

  function wire(file: ts.SourceFile, context: ts.TransformationContext): ts.SourceFile {
    const edits = isLinked(file)
      ? editsFor(file).filter(({ kind }) => kind === 'list' || kind === 'token')
      : editsFor(file);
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
  }

  return (context: Emit) => {
    const claim = {};
    if (!isFallback || !context[OWNER]) context[OWNER] = claim;
    return (file) => (context[OWNER] === claim ? wire(file, context) : file);
  };
}
