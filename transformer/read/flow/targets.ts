// The function of the project that a call runs.
import type ts from 'typescript';
import { constantBehind } from '../calls/constants.js';
import { accessedName, fileNameOf, targetOfName } from '../context/context.js';
import type { ReadContext } from '../context/context.js';
import type { References } from './references.js';

export interface Target {
  node: ts.FunctionLikeDeclaration;
  /** It is a member, so an override or another object of its shape may run instead. */
  isReplaceable: boolean;
}

export class Targets {
  constructor(
    private readonly context: ReadContext,
    private readonly references: References,
  ) {}

  declarationsOf(name: ts.Node): readonly ts.Declaration[] {
    const target = targetOfName(this.context, name);
    return target ? this.context.compiler.nonStandardDeclarationsOf(target) : [];
  }

  isInProject(node: ts.Node): boolean {
    return this.references.files.has(fileNameOf(node)) && !this.context.syntax.isAmbient(node);
  }

  /** The class and those that it extends, as far as the project declares them. */
  lineOf(expression: ts.Node | undefined): ts.ClassLikeDeclaration[] {
    const { syntax } = this.context;
    const line: ts.ClassLikeDeclaration[] = [];
    for (let name = expression; name;) {
      const found = this.candidatesFor(name).find((node) => syntax.isClass(node));
      if (!found || !this.isInProject(found) || line.includes(found)) break;
      line.push(found);
      name = syntax.heritageOf(found, 'ExtendsKeyword')[0]?.expression;
    }
    return line;
  }

  private candidatesFor(expression: ts.Node): readonly ts.Node[] {
    const { syntax } = this.context;
    if (syntax.is(expression, 'SuperKeyword')) {
      let owner: ts.Node = expression;
      while (owner.parent && !syntax.isClass(owner)) owner = owner.parent;
      const [base] = syntax.heritageOf(owner, 'ExtendsKeyword');
      return base ? this.candidatesFor(base.expression) : [];
    }
    const node = constantBehind(this.context, expression);
    return syntax.is(node, 'Identifier', 'PropertyAccessExpression') ? this.declarationsOf(node) : [node];
  }

  private implementationAmong(nodes: readonly ts.Node[]): ts.FunctionLikeDeclaration | undefined {
    const { syntax } = this.context;
    return nodes
      .map(
        (node) => (syntax.is(node, 'PropertyDeclaration', 'PropertyAssignment') && node.initializer) || node,
      )
      .filter((node) => syntax.isFunction(node))
      .find((node) => node.body && !syntax.is(node, 'GetAccessor', 'SetAccessor') && this.isInProject(node));
  }

  /** `callee` is a function, or a class for its constructor. */
  of(callee: ts.Node): Target | undefined {
    const { syntax } = this.context;
    const constructors = this.lineOf(callee).flatMap(({ members }) =>
      members.filter((found) => syntax.is(found, 'Constructor')),
    );
    const node = this.implementationAmong([...constructors, ...this.candidatesFor(callee)]);
    const isMember =
      syntax.is(node, 'MethodDeclaration') ||
      syntax.is(node?.parent, 'PropertyDeclaration', 'PropertyAssignment');
    return node && { node, isReplaceable: isMember && this.hasNamesake(accessedName(this.context, callee)) };
  }

  /** The `register` of a provider that is an object. */
  ofMember(object: ts.Node, name: string): Target | undefined {
    const { compiler } = this.context;
    const symbol = compiler.checker.getPropertyOfType(compiler.typeAt(object), name);
    const node = symbol && this.implementationAmong(compiler.nonStandardDeclarationsOf(symbol));
    return node && { node, isReplaceable: this.hasNamesake(name) };
  }

  /** Judged by the text, since a false match only costs precision. */
  private hasNamesake(name: string | undefined): boolean {
    if (name === undefined || !/^\w+$/.test(name)) return true;
    const declaration = new RegExp(String.raw`(?<![.\w$])${name}\s*[(<:=,}]`, 'g');
    let count = 0;
    for (const { text } of this.references.files.values()) count += text.match(declaration)?.length ?? 0;
    return count > 1;
  }
}
