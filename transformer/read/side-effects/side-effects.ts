// Whether loading a module does more than declare things. Where that is unclear, it is taken to.
import type ts from 'typescript';
import { constantBehind, declarationOfName } from '../calls/constants.js';
import { accessedName, declarationsOfType } from '../context/context.js';
import type { ReadContext } from '../context/context.js';
import { textOf, walk } from '../context/syntax.js';
import { isInSource } from '../types/identity.js';
import {
  callbacksOf,
  externalCallHasEffect,
  isHarmlessGlobal,
  isOfLanguage,
  onlyPostpones,
} from './external-calls.js';
import { touchesSharedState } from './shared-state.js';

/** What running some code does: it has a side effect, or it only calls these parameters. */
type Outcome = 'effect' | ts.ParameterDeclaration[];

type Invocation = ts.CallExpression | ts.NewExpression | ts.TaggedTemplateExpression;

/** Keeps the search within the stack. */
const MAX_CALL_DEPTH = 40;

const GLOBAL = /^\W*(globalThis|global|window|self|process|document)\b/;
/** Where a helper keeps the state that the copies of its module share. */
const PRIVATE_GLOBAL = /^[^.]*\.__[a-z]/;

function combined<T>(items: readonly T[], outcomeOf: (item: T) => Outcome): Outcome {
  const called: ts.ParameterDeclaration[] = [];
  for (const item of items) {
    const outcome = outcomeOf(item);
    if (outcome === 'effect') return outcome;
    called.push(...outcome);
  }
  return called;
}

const effectIf = (condition: boolean): Outcome => (condition ? 'effect' : []);

const isHarmless = (outcome: Outcome): boolean => outcome !== 'effect' && !outcome[0];

const isMarkedPure = (call: ts.Node): boolean =>
  /[@#]__PURE__/.test(call.getSourceFile().text.slice(call.pos, call.getStart()));

/** Follows code into the project's functions that it calls. */
class Effects {
  private readonly outcomes = new Map<ts.Node, Outcome>();
  private depth = 0;

  /**
   * `isStrict` is for a statement whose result is dropped. That is written for an effect, so it must
   * be seen to do no more than fill in the module's own objects.
   */
  constructor(
    private readonly context: ReadContext,
    private readonly home: ts.SourceFile,
    private readonly isStrict: boolean,
  ) {}

  /** Of running a node's own code. */
  ofCode(root: ts.Node): Outcome {
    const { syntax } = this.context;
    const known = this.outcomes.get(root);
    if (known) return known;
    // A recursive call adds nothing to the call that is being followed.
    this.outcomes.set(root, []);
    const nodes: ts.Node[] = [];
    walk(root, (node) => {
      // A decorator is part of declaring a class.
      if (syntax.isDeferred(node) || syntax.isTypePosition(node) || syntax.is(node, 'Decorator'))
        return false;
      nodes.push(node);
      return true;
    });
    const outcome = combined(nodes, (node) => this.ofNode(node, root === this.home));
    this.outcomes.set(root, outcome === 'effect' ? outcome : [...new Set(outcome)]);
    return this.outcomes.get(root)!;
  }

  /** Of this one node, whatever its children do. */
  private ofNode(node: ts.Node, isTopLevel: boolean): Outcome {
    const { context } = this;
    const { syntax } = context;
    if (this.isStrict && touchesSharedState(context, node, this.home)) return 'effect';
    if (syntax.is(node, 'CallExpression', 'NewExpression', 'TaggedTemplateExpression'))
      return this.ofCall(node);
    if (syntax.is(node, 'PropertyAccessExpression')) {
      const accessor = declarationOfName(context, node);
      const runsCode = syntax.is(accessor, 'GetAccessor', 'SetAccessor') && isInSource(context, accessor);
      return runsCode ? this.ofCode(accessor) : [];
    }
    if (syntax.isAssignment(node)) {
      const target = textOf(node.left);
      return effectIf(GLOBAL.test(target) && (isTopLevel || !PRIVATE_GLOBAL.test(target)));
    }
    if (this.isStrict && syntax.is(node, 'Identifier') && !syntax.isLabel(node)) {
      // The module's own variable may hold another module's object.
      const variable = declarationOfName(context, node);
      const isOwn = syntax.is(variable, 'VariableDeclaration') && variable.getSourceFile() === this.home;
      return isOwn ? this.ofCode(variable) : [];
    }
    if (isTopLevel && syntax.is(node, 'ExpressionStatement')) return effectIf(this.isForEffect(node));
    const mayNeverFinish = syntax.is(node, 'ThrowStatement', 'WhileStatement', 'DoStatement');
    return effectIf(syntax.is(node, 'AwaitExpression') || (mayNeverFinish && (isTopLevel || this.isStrict)));
  }

  private isForEffect(statement: ts.ExpressionStatement): boolean {
    const { syntax } = this.context;
    if (
      syntax.is(statement.expression, 'BinaryExpression') ||
      /^Object\.(freeze|seal)\(/.test(textOf(statement))
    )
      return false;
    return !isHarmless(new Effects(this.context, this.home, true).ofCode(statement));
  }

  private ofCall(call: Invocation): Outcome {
    const { syntax } = this.context;
    const isMixin = syntax.is(call.parent.parent, 'HeritageClause');
    if (isMixin || isMarkedPure(call)) return [];
    if (syntax.is(call, 'TaggedTemplateExpression')) return this.ofCallee(call.tag, call);
    const args = [...(call.arguments ?? [])];
    if (!syntax.is(call.expression, 'SuperKeyword')) return this.ofCallee(call.expression, call, args);
    let subclass: ts.Node = call;
    while (subclass.parent && !syntax.isClass(subclass)) subclass = subclass.parent;
    return combined(syntax.heritageOf(subclass, 'ExtendsKeyword'), (base) =>
      this.ofCallee(base.expression, undefined, args),
    );
  }

  /** Of calling or constructing `given`. A callback has no `call`, and its arguments are unknown. */
  private ofCallee(given: ts.Node, call?: Invocation, args?: ts.Node[]): Outcome {
    const { context } = this;
    const { syntax, compiler } = context;
    const callee = constantBehind(context, given);
    const named = syntax.is(callee, 'Identifier') ? declarationOfName(context, callee) : undefined;
    if (syntax.is(named, 'Parameter') && !isReassigned(context, named)) return [named];

    const declarations = syntax.isFunction(callee)
      ? [callee]
      : declarationsOfType(context, compiler.typeAt(callee));
    const [first] = declarations;
    if (first && isInSource(context, first)) {
      // A method may be overridden, and a variable assigned.
      const isFixed =
        syntax.isFunction(callee) || syntax.is(named, 'FunctionDeclaration', 'ClassDeclaration');
      if (this.isStrict && !isFixed) return 'effect';
      if (this.depth > MAX_CALL_DEPTH) return 'effect';
      this.depth++;
      const outcome = combined(declarations, (node) => this.ofDeclaration(node, args));
      this.depth--;
      return outcome;
    }
    if (isHarmlessGlobal(given) || isHarmlessGlobal(callee)) return [];
    if (args?.[0] && onlyPostpones(callee, args)) return this.ofCallee(args[0]);
    if (!first) return effectIf(this.isStrict || !isWordingError(context, given));
    if (!isOfLanguage(first)) return effectIf(this.isStrict || externalCallHasEffect(context, first, call));
    if (/^(call|apply)$/.test(accessedName(context, callee) ?? '') && !textOf(callee).startsWith('Reflect.'))
      return this.ofCallee((callee as ts.PropertyAccessExpression).expression, call);
    if (syntax.nameOf(first) === 'eval') return 'effect';
    return combined(callbacksOf(context, first, args ?? []), (callback) => this.ofCallee(callback));
  }

  private ofDeclaration(node: ts.Node, args: ts.Node[] | undefined): Outcome {
    const { syntax } = this.context;
    if (syntax.isFunction(node)) return this.ofFunction(node, args);
    if (!syntax.isClass(node)) return 'effect';
    const members = [...node.members].filter(
      (member) =>
        syntax.is(member, 'Constructor', 'PropertyDeclaration') && !syntax.has(member, 'StaticKeyword'),
    );
    const [base] = syntax.heritageOf(node, 'ExtendsKeyword');
    // Without a constructor, the class hands its arguments to its base.
    const inherits = base && !members.some((member) => syntax.is(member, 'Constructor'));
    return combined(inherits ? [...members, base] : members, (part) => {
      if (part === base) return this.ofCallee(base.expression, undefined, args);
      return syntax.isFunction(part) ? this.ofFunction(part, args) : this.ofCode(part);
    });
  }

  /** Where the function calls its own parameter, the argument is what runs. */
  private ofFunction(node: ts.FunctionLikeDeclaration, args: ts.Node[] | undefined): Outcome {
    const { syntax } = this.context;
    const outcome = this.ofCode(node);
    if (outcome === 'effect') return outcome;
    return combined(outcome, (parameter) => {
      if (parameter.parent !== node) return [parameter];
      if (!args || args.some((argument) => syntax.is(argument, 'SpreadElement'))) return 'effect';
      const position = [...node.parameters]
        .filter((other) => syntax.nameOf(other) !== 'this')
        .indexOf(parameter);
      const candidates = [args[position], parameter.initializer].filter((value) => value !== undefined);
      return combined(candidates, (value) => this.ofCallee(value));
    });
  }
}

/** In a function that does nothing but throw, an untyped call is taken to make the message. */
function isWordingError({ syntax }: ReadContext, callee: ts.Node): boolean {
  let holder = callee;
  while (holder.parent && !syntax.isFunction(holder)) holder = holder.parent;
  const { type, body } = holder as ts.FunctionLikeDeclaration;
  const statements = syntax.is(body, 'Block') ? [...(body as ts.Block).statements] : [];
  return syntax.is(type, 'NeverKeyword') && syntax.is(statements.at(-1), 'ThrowStatement');
}

/** Whether a parameter may hold something other than its argument. */
function isReassigned({ syntax }: ReadContext, parameter: ts.ParameterDeclaration): boolean {
  let found = false;
  walk(parameter.parent, (node) => {
    found ||= syntax.isAssignment(node) && textOf(node.left) === syntax.nameOf(parameter);
  });
  return found;
}

export const hasSideEffectsOnLoad = (context: ReadContext, file: ts.SourceFile): boolean =>
  file.text.startsWith('#!') || !isHarmless(new Effects(context, file, false).ofCode(file));
