// Small questions about syntax, in terms that hold for every compiler's tree.
import type ts from 'typescript';
import type { Enums } from '../../compilers/compiler.js';
import type { Anchor, Span } from '../../model/model.js';

type Kind = keyof typeof ts.SyntaxKind;

interface NodeOfKind {
  ArrayLiteralExpression: ts.ArrayLiteralExpression;
  ArrayType: ts.ArrayTypeNode;
  ArrowFunction: ts.ArrowFunction;
  BinaryExpression: ts.BinaryExpression;
  CallExpression: ts.CallExpression;
  ClassDeclaration: ts.ClassDeclaration;
  ClassExpression: ts.ClassExpression;
  ComputedPropertyName: ts.ComputedPropertyName;
  ConditionalExpression: ts.ConditionalExpression;
  Constructor: ts.ConstructorDeclaration;
  DeleteExpression: ts.DeleteExpression;
  ElementAccessExpression: ts.ElementAccessExpression;
  EnumDeclaration: ts.EnumDeclaration;
  EnumMember: ts.EnumMember;
  ExportAssignment: ts.ExportAssignment;
  ExportDeclaration: ts.ExportDeclaration;
  ExportSpecifier: ts.ExportSpecifier;
  ExpressionStatement: ts.ExpressionStatement;
  ExpressionWithTypeArguments: ts.ExpressionWithTypeArguments;
  ExternalModuleReference: ts.ExternalModuleReference;
  ForOfStatement: ts.ForOfStatement;
  FunctionDeclaration: ts.FunctionDeclaration;
  FunctionExpression: ts.FunctionExpression;
  FunctionType: ts.FunctionTypeNode;
  HeritageClause: ts.HeritageClause;
  Identifier: ts.Identifier;
  ImportDeclaration: ts.ImportDeclaration;
  ImportEqualsDeclaration: ts.ImportEqualsDeclaration;
  ImportType: ts.ImportTypeNode;
  IndexedAccessType: ts.IndexedAccessTypeNode;
  InterfaceDeclaration: ts.InterfaceDeclaration;
  LiteralType: ts.LiteralTypeNode;
  MappedType: ts.MappedTypeNode;
  MethodDeclaration: ts.MethodDeclaration;
  ModuleBlock: ts.ModuleBlock;
  ModuleDeclaration: ts.ModuleDeclaration;
  NamedExports: ts.NamedExports;
  NamedImports: ts.NamedImports;
  NewExpression: ts.NewExpression;
  NoSubstitutionTemplateLiteral: ts.NoSubstitutionTemplateLiteral;
  NumericLiteral: ts.NumericLiteral;
  ObjectBindingPattern: ts.ObjectBindingPattern;
  ObjectLiteralExpression: ts.ObjectLiteralExpression;
  Parameter: ts.ParameterDeclaration;
  ParenthesizedType: ts.ParenthesizedTypeNode;
  PropertyAccessExpression: ts.PropertyAccessExpression;
  PropertyAssignment: ts.PropertyAssignment;
  PropertyDeclaration: ts.PropertyDeclaration;
  SetAccessor: ts.SetAccessorDeclaration;
  ShorthandPropertyAssignment: ts.ShorthandPropertyAssignment;
  SourceFile: ts.SourceFile;
  SpreadAssignment: ts.SpreadAssignment;
  StringLiteral: ts.StringLiteral;
  TaggedTemplateExpression: ts.TaggedTemplateExpression;
  TemplateExpression: ts.TemplateExpression;
  TryStatement: ts.TryStatement;
  TypeAliasDeclaration: ts.TypeAliasDeclaration;
  TypeOperator: ts.TypeOperatorNode;
  TypeParameter: ts.TypeParameterDeclaration;
  TypeQuery: ts.TypeQueryNode;
  TypeReference: ts.TypeReferenceNode;
  UnionType: ts.UnionTypeNode;
  VariableDeclaration: ts.VariableDeclaration;
  VariableStatement: ts.VariableStatement;
}

type NodeOf<K extends Kind> = K extends keyof NodeOfKind
  ? NodeOfKind[K]
  : ts.Node & { kind: (typeof ts.SyntaxKind)[K] };

const WRAPPERS = [
  'ParenthesizedExpression',
  'AsExpression',
  'SatisfiesExpression',
  'NonNullExpression',
  'TypeAssertionExpression',
] as const;

export class Syntax {
  constructor(private readonly enums: Enums) {}

  is<K extends Kind>(node: ts.Node | undefined, ...kinds: K[]): node is NodeOf<K> {
    if (!node) return false;
    const { kind } = node;
    for (const name of kinds) if (this.enums.SyntaxKind[name] === kind) return true;
    return false;
  }

  isClass(node: ts.Node | undefined): node is ts.ClassLikeDeclaration {
    return this.is(node, 'ClassDeclaration', 'ClassExpression');
  }

  isFunction(node: ts.Node | undefined): node is ts.FunctionLikeDeclaration {
    return this.is(
      node,
      'FunctionDeclaration',
      'FunctionExpression',
      'ArrowFunction',
      'MethodDeclaration',
      'Constructor',
      'GetAccessor',
      'SetAccessor',
    );
  }

  isText(node: ts.Node | undefined): node is ts.StringLiteralLike {
    return this.is(node, 'StringLiteral', 'NoSubstitutionTemplateLiteral');
  }

  /** Its code runs later than the code around it. */
  isDeferred(node: ts.Node): boolean {
    return (
      this.isFunction(node) || (this.is(node, 'PropertyDeclaration') && !this.has(node, 'StaticKeyword'))
    );
  }

  /** It, and all that is in it, vanishes when types are stripped. */
  isTypePosition(node: ts.Node): boolean {
    const { FirstTypeNode, LastTypeNode, ImplementsKeyword } = this.enums.SyntaxKind;
    return (
      (node.kind >= FirstTypeNode && node.kind <= LastTypeNode) ||
      this.is(node, 'InterfaceDeclaration', 'TypeAliasDeclaration') ||
      (this.is(node, 'HeritageClause') && node.token === ImplementsKeyword) ||
      this.has(node, 'DeclareKeyword')
    );
  }

  /** It names a declaration or a member, and is no use of a variable. */
  isLabel(node: ts.Node): boolean {
    return (
      (node.parent as ts.NamedDeclaration).name === node &&
      !this.is(node.parent, 'ShorthandPropertyAssignment', 'ExportSpecifier')
    );
  }

  isAssignment(node: ts.Node): node is ts.AssignmentExpression<ts.AssignmentOperatorToken> {
    const { FirstAssignment, LastAssignment } = this.enums.SyntaxKind;
    if (!this.is(node, 'BinaryExpression')) return false;
    return node.operatorToken.kind >= FirstAssignment && node.operatorToken.kind <= LastAssignment;
  }

  has(node: ts.Node, modifier: Kind): boolean {
    const { modifiers } = node as { modifiers?: readonly ts.Node[] };
    const kind = this.enums.SyntaxKind[modifier];
    return modifiers !== undefined && modifiers.some((found) => found.kind === kind);
  }

  isAmbient(node: ts.Node | undefined): boolean {
    return !!node && (this.has(node, 'DeclareKeyword') || this.isAmbient(node.parent));
  }

  isConst(declaration: ts.VariableDeclaration): boolean {
    const { Const, Using } = this.enums.NodeFlags;
    return !!(declaration.parent.flags & (Const | Using));
  }

  isOptionalMember(member: ts.Node): boolean {
    const { questionToken, postfixToken } = member as { questionToken?: ts.Node; postfixToken?: ts.Node };
    return this.is(postfixToken ?? questionToken, 'QuestionToken');
  }

  isTypeOnly(node: ts.Node): boolean {
    const { isTypeOnly, phaseModifier } = node as { isTypeOnly?: boolean; phaseModifier?: ts.SyntaxKind };
    return phaseModifier === this.enums.SyntaxKind.TypeKeyword || (!phaseModifier && !!isTypeOnly);
  }

  /** Without parentheses and type assertions. */
  unwrap(node: ts.Node): ts.Node {
    while (this.is(node, ...WRAPPERS)) node = (node as unknown as ts.ParenthesizedExpression).expression;
    return node;
  }

  /** The outermost parentheses or assertion around an expression. */
  wrapperOf(node: ts.Node): ts.Node {
    while (this.is(node.parent, ...WRAPPERS)) node = node.parent;
    return node;
  }

  /** A plain name: not computed, private or destructured. */
  nameOf(node: ts.Node): string | undefined {
    const { name } = node as { name?: ts.Node };
    return this.is(name, 'Identifier', 'StringLiteral', 'NumericLiteral') ? name.text : undefined;
  }

  heritageOf(node: ts.Node, keyword?: 'ExtendsKeyword'): ts.ExpressionWithTypeArguments[] {
    const clauses = (node as ts.ClassLikeDeclaration).heritageClauses ?? [];
    return [...clauses].flatMap((clause) =>
      !keyword || clause.token === this.enums.SyntaxKind[keyword] ? [...clause.types] : [],
    );
  }

  /** The innermost statement around a node that stands in a list of statements. */
  statementOf(node: ts.Node): ts.Node {
    while (
      !this.is(node.parent, 'SourceFile', 'Block', 'ModuleBlock', 'CaseClause', 'DefaultClause') ||
      (node.parent as ts.CaseClause).expression === node
    ) {
      node = node.parent;
    }
    return node;
  }

  /** Right after the previous statement, so that comments stay with this one and no line moves. */
  anchorBefore(statement: ts.Node): Anchor {
    const file = statement.getSourceFile();
    const at = statement.pos || statement.getStart(file);
    return {
      at,
      statementEnd: statement.end,
      unterminated: statement.pos > 0 && !';{:'.includes(file.text[at - 1]!),
    };
  }
}

export function spanOf(node: ts.Node): Span {
  const file = node.getSourceFile();
  return { file: file.fileName, start: node.getStart(file), end: node.end };
}

export const textOf = (node: ts.Node): string => node.getText(node.getSourceFile());

/** Visits every node below `node`, and goes no deeper where `visit` returns false. */
export function walk(node: ts.Node, visit: (node: ts.Node) => boolean | void): void {
  // A stack, since generated code nests deeper than recursion allows.
  const stack = [node];
  const children: ts.Node[] = [];
  const collect = (child: ts.Node): void => void children.push(child);
  for (let next = stack.pop(); next; next = stack.pop()) {
    if (next !== node && visit(next) === false) continue;
    next.forEachChild(collect);
    while (children.length) stack.push(children.pop()!);
  }
}

export function nodeAt(file: ts.SourceFile, span: Span): ts.Node | undefined {
  let found: ts.Node | undefined;
  walk(file, (node) => {
    if (node.pos > span.start || node.end < span.end) return false;
    if (node.end === span.end && node.getStart(file) === span.start) found = node;
    return true;
  });
  return found;
}
