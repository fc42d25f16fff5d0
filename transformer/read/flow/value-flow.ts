// Follows a value forward through the project. It knows the language and nothing of plainwire. Every use
// that it does not know goes to its listener, so none is passed over.
import type ts from 'typescript';
import { accessedName, fileNameOf } from '../context/context.js';
import type { ReadContext } from '../context/context.js';
import { textOf, walk } from '../context/syntax.js';
import { readsOfField } from './fields.js';
import { importsOf } from './module-uses.js';
import { powerOf } from './powers.js';
import { destructuredName } from './references.js';
import type { Surroundings } from './surroundings.js';
import type { Target } from './targets.js';
import { ITEM, RESULT, identityOf, inner, member, within } from './value.js';
import type { Value } from './value.js';

export interface Listener {
  /** The expression may hold the value. Returns what to go on with, or `undefined` if it dealt with the use. */
  reach(node: ts.Node, value: Value): Value | undefined;
  /** It goes to code that cannot be followed, under the type that the place expects. */
  handOver(node: ts.Node, value: Value): void;
  /** It is used in a way that is not understood. */
  lose(node: ts.Node, value: Value): void;
  /** One of the package's entries exports it. */
  publish(node: ts.Node, value: Value): void;
}

/** Recursion could nest holders and calls without end. */
const MAX_PATH = 8;
const MAX_CALLS = 3;

const COMPARISON = /^([=!]==?|instanceof|in)$/;

export class ValueFlow {
  private readonly context: ReadContext;
  private readonly seen = new Map<ts.Node | string, Set<string>>();
  /** A queue, since a chain of calls can be longer than the stack. */
  private readonly queue: [ts.Node, Value][] = [];

  constructor(
    private readonly around: Surroundings,
    private readonly listener: Listener,
  ) {
    this.context = around.context;
  }

  /** Follows all that was added. */
  run(): void {
    for (const [node, given] of this.queue) {
      const value = this.listener.reach(node, given);
      if (value) this.passOn(node, value);
    }
    this.queue.length = 0;
  }

  private isNew(place: ts.Node | string, value: Value, role = ''): boolean {
    const seen = this.seen.get(place) ?? new Set();
    const { size } = seen;
    this.seen.set(place, seen.add(role + identityOf(value)));
    return seen.size > size;
  }

  /** The expression may hold the value. */
  add(node: ts.Node, value: Value): void {
    if (value.path.length > MAX_PATH) this.listener.lose(node, value);
    else if (this.isNew(node, value)) this.queue.push([node, value]);
  }

  private passOn(node: ts.Node, value: Value): void {
    const { syntax } = this.context;
    const { parent } = node;
    if (syntax.wrapperOf(node) !== node || syntax.is(parent, 'AwaitExpression'))
      return this.add(parent, value);
    if (this.isOnlyTested(node)) return;
    if (syntax.is(parent, 'ConditionalExpression')) return this.add(parent, value);
    if (syntax.is(parent, 'BinaryExpression')) return this.useAsOperand(node, parent, value);
    if (
      syntax.is(parent, 'PropertyAccessExpression', 'ElementAccessExpression') &&
      parent.expression === node
    )
      return this.takeMember(parent, value);
    if (syntax.is(parent, 'CallExpression', 'NewExpression')) return this.useInCall(node, parent, value);
    if (syntax.is(parent, 'ReturnStatement', 'ArrowFunction')) return this.returnFrom(parent, value);
    if (syntax.is(parent, 'VariableDeclaration', 'Parameter', 'BindingElement', 'PropertyDeclaration'))
      return this.isOverwritten(parent) ? undefined : this.declare(parent, value);
    if (syntax.is(parent, 'PropertyAssignment', 'ShorthandPropertyAssignment'))
      return this.declare(parent, value);
    if (syntax.is(parent, 'ArrayLiteralExpression')) return this.add(parent, within(ITEM, value));
    if (syntax.is(parent, 'SpreadAssignment') && value.path[0]) return this.addLiteral(parent.parent, value);
    if (syntax.is(parent, 'SpreadElement') && syntax.is(parent.parent, 'ArrayLiteralExpression'))
      return this.add(parent.parent, value);
    if (syntax.is(parent, 'ForOfStatement') && value.path[0] === ITEM)
      return this.loopOver(parent, inner(value));
    if (syntax.is(parent, 'ExportSpecifier')) return this.exportAs(parent.name.text, node, value);
    if (syntax.is(parent, 'ExportAssignment') && !parent.isExportEquals)
      return this.exportAs('default', node, value);
    if (syntax.is(parent, 'ExpressionWithTypeArguments') && syntax.isClass(parent.parent.parent))
      return this.declare(parent.parent.parent, value);
    if (syntax.is(parent, 'JsxExpression', 'SpreadElement')) return this.handOver(node, value);
    this.listener.lose(node, value);
  }

  /** An object may come back from there, under any type. */
  private handOver(node: ts.Node, value: Value): void {
    const at = value.path.findLastIndex((step) => step !== RESULT && step !== ITEM);
    const held = { ...value, path: value.path.slice(at + 1), calls: undefined };
    if (at >= 0 && !value.isInField) this.storeInField(value.path[at]!.slice(1), [], held);
    this.listener.handOver(node, value);
  }

  private isOnlyTested(node: ts.Node): boolean {
    const { syntax } = this.context;
    const { parent } = node;
    if (syntax.is(parent, 'ConditionalExpression')) return parent.condition === node;
    if (syntax.is(parent, 'TemplateSpan'))
      return !syntax.is(parent.parent.parent, 'TaggedTemplateExpression');
    if (syntax.is(parent, 'BinaryExpression')) {
      const operator = textOf(parent.operatorToken);
      return COMPARISON.test(operator) || (parent.left === node && /^(=|,|&&)$/.test(operator));
    }
    return syntax.is(
      parent,
      'ExpressionStatement',
      'IfStatement',
      'WhileStatement',
      'DoStatement',
      'ForStatement',
      'PrefixUnaryExpression',
      'TypeOfExpression',
      'VoidExpression',
      'DeleteExpression',
    );
  }

  /** The next statement assigns the variable without reading it. */
  private isOverwritten(declaration: ts.Node): boolean {
    const { syntax } = this.context;
    if (!syntax.is(declaration, 'VariableDeclaration') || syntax.isConst(declaration)) return false;
    const statement = syntax.statementOf(declaration);
    const next = (statement.parent as ts.Block).statements.find(({ pos }) => pos === declaration.end + 1);
    const assignment = syntax.is(next, 'ExpressionStatement') ? next.expression : undefined;
    if (!syntax.is(assignment, 'BinaryExpression') || textOf(assignment.operatorToken) !== '=') return false;
    const name = textOf(declaration.name);
    const { left, right } = assignment;
    return textOf(left) === name && syntax.is(right, 'NewExpression') && !textOf(right).includes(name);
  }

  private useAsOperand(node: ts.Node, binary: ts.BinaryExpression, value: Value): void {
    const { syntax } = this.context;
    this.add(binary, value);
    if (!syntax.isAssignment(binary) || binary.left === node) return;
    const left = syntax.unwrap(binary.left);
    // What is stored may come out in any later call.
    const stored = { ...value, calls: undefined };
    const name = accessedName(this.context, left);
    const declarations = this.around.targets.declarationsOf(left);
    const [own] = declarations.filter((found) => this.around.targets.isInProject(found));
    if (name !== undefined) {
      this.storeInField(name, declarations, stored);
      // A setter, or the owner of a type that the project does not declare, gets it too.
      if (!own || declarations.some((found) => syntax.is(found, 'SetAccessor'))) this.handOver(node, value);
      const holder = syntax.unwrap((left as ts.PropertyAccessExpression).expression);
      const [variable] = syntax.is(holder, 'Identifier') ? this.around.targets.declarationsOf(holder) : [];
      if (own && syntax.is(variable, 'VariableDeclaration', 'Parameter'))
        this.declare(variable, { ...within(member(name), stored), isInField: true });
      if (own && syntax.isClass(own.parent)) this.declare(own, stored);
    } else if (own && syntax.is(left, 'Identifier')) this.declare(own, stored);
    else this.handOver(node, value);
  }

  private takeMember(access: ts.PropertyAccessExpression | ts.ElementAccessExpression, value: Value): void {
    const { syntax } = this.context;
    const name = accessedName(this.context, access);
    const [step] = value.path;
    const call = access.parent;
    if (step === member(name ?? '')) return this.add(access, inner(value));
    if (/^(then|catch|finally)$/.test(name ?? '') && syntax.is(call, 'CallExpression')) {
      const [callback] = call.arguments;
      if (name !== 'then' || !callback) return this.add(call, value);
      const target = this.around.targets.of(callback);
      return target ? this.enter(target.node, 0, value) : this.handOver(access.expression, value);
    }
    if (step === ITEM) {
      if (syntax.is(access, 'ElementAccessExpression')) this.add(access, inner(value));
      else if (name !== 'length') this.handOver(access.expression, value);
    } else if (step === RESULT) {
      if (/^(call|apply|bind)$/.test(name ?? '')) this.handOver(access.expression, value);
    } else if (step && name === undefined) this.add(access, { ...inner(value), isDoubtful: true });
  }

  private useInCall(node: ts.Node, call: ts.CallExpression | ts.NewExpression, value: Value): void {
    const { syntax } = this.context;
    if (call.expression === node) return value.path[0] === RESULT ? this.add(call, inner(value)) : undefined;
    const args = [...call.arguments!];
    const index = args.indexOf(node as ts.Expression);
    const isShifted = args.slice(0, index).some((other) => syntax.is(other, 'SpreadElement'));
    const target = isShifted ? undefined : this.around.targets.of(call.expression);
    if (target) this.enter(target.node, index, this.calling(target, call, value));
    if (!target || target.isReplaceable) this.handOver(node, value);
    if (!target && value.path[0] !== RESULT) this.keepInCollection(call, value);
  }

  /** What the standard library is given may be kept by the object whose method it calls, or by the one it makes. */
  private keepInCollection(call: ts.CallExpression | ts.NewExpression, value: Value): void {
    const { compiler, syntax } = this.context;
    const { expression: callee } = call;
    const symbol = compiler.symbolAt(syntax.is(callee, 'PropertyAccessExpression') ? callee.name : callee);
    if (!symbol || compiler.nonStandardDeclarationsOf(symbol)[0] || value.isInField) return;
    const collection = { ...value, path: [ITEM], calls: undefined };
    if (syntax.is(call, 'NewExpression')) return this.add(call, collection);
    if (!syntax.is(callee, 'PropertyAccessExpression')) return;
    const [owner] = this.around.targets.declarationsOf(callee.expression);
    if (owner && this.around.targets.isInProject(owner)) this.declare(owner, collection);
  }

  /** Calls are told apart only where the container may come back, since each costs a walk of its own. */
  private calling({ node }: Target, call: ts.Node, value: Value): Value {
    const comesBack =
      !value.path[0] && powerOf(this.context, this.context.compiler.typeAt(call)) === 'container';
    const calls: Value['calls'] = [...(value.calls ?? []), [node, call]];
    return { ...value, calls: comesBack ? calls.slice(-MAX_CALLS) : undefined };
  }

  /** The function's argument at this place may be the value. */
  enter(callee: ts.FunctionLikeDeclaration, index: number, value: Value): void {
    const { syntax } = this.context;
    const parameters = callee.parameters.filter((parameter) => syntax.nameOf(parameter) !== 'this');
    const rest = parameters.find(({ dotDotDotToken }, at) => dotDotDotToken && at <= index);
    const parameter = rest ?? parameters[index];
    if (parameter) this.declare(parameter, rest ? within(ITEM, value) : value);
    if (!/\barguments\b/.test(textOf(callee))) return;
    walk(callee, (node) => {
      if (syntax.is(node, 'Identifier') && node.text === 'arguments') this.listener.lose(node, value);
    });
  }

  private returnFrom(start: ts.Node, value: Value): void {
    const { syntax } = this.context;
    let owner = start;
    while (owner.parent && !syntax.isFunction(owner)) owner = owner.parent;
    const [callee, call] = value.calls?.at(-1) ?? [];
    if (!syntax.isFunction(owner) || owner.asteriskToken || syntax.is(owner, 'Constructor'))
      this.listener.lose(start, value);
    else if (callee === owner) this.add(call!, { ...value, calls: value.calls!.slice(0, -1) });
    else {
      const returned = { ...value, calls: undefined };
      this.declare(owner, syntax.is(owner, 'GetAccessor') ? returned : within(RESULT, returned));
    }
  }

  private loopOver({ initializer }: ts.ForOfStatement, item: Value): void {
    if (this.context.syntax.is(initializer, 'VariableDeclarationList'))
      this.declare((initializer as ts.VariableDeclarationList).declarations[0]!, item);
    else this.listener.lose(initializer, item);
  }

  /** What the node declares may be the value: a variable, a parameter, a function, a class or a member. */
  declare(declaration: ts.Node, value: Value): void {
    const { syntax } = this.context;
    if (!this.isNew(declaration, value, 'declared')) return;
    const { name, parent } = declaration as ts.NamedDeclaration;
    if (syntax.is(parent, 'ObjectLiteralExpression')) {
      const key = syntax.nameOf(declaration);
      if (key === undefined) return this.listener.lose(declaration, value);
      return this.addLiteral(parent, within(member(key), value));
    }
    if (syntax.isClass(parent)) return this.declareMember(declaration, parent, value);
    if (syntax.is(declaration, 'Parameter') && syntax.is(parent, 'Constructor') && declaration.modifiers?.[0])
      this.declareMember(declaration, parent.parent, value);
    if (syntax.is(declaration, 'ArrowFunction', 'FunctionExpression', 'ClassExpression'))
      this.add(declaration, value);
    if (syntax.is(name, 'Identifier')) {
      for (const use of this.around.references.toVariable(name)) this.add(use, value);
    } else if (name) this.destructure(name as ts.Node as ts.BindingPattern, value);
    this.exportDeclared(declaration, value);
  }

  private exportDeclared(declaration: ts.Node, value: Value): void {
    const { syntax } = this.context;
    let statement = declaration;
    while (syntax.is(statement, 'BindingElement')) statement = statement.parent.parent;
    if (syntax.is(statement, 'VariableDeclaration')) statement = statement.parent.parent;
    if (!syntax.has(statement, 'ExportKeyword')) return;
    const name = syntax.has(statement, 'DefaultKeyword') ? 'default' : syntax.nameOf(declaration);
    const place = (declaration as ts.NamedDeclaration).name ?? declaration;
    if (name === undefined) return;
    if (!syntax.is(statement.parent, 'ModuleBlock')) return this.exportAs(name, place, value);
    this.storeInField(name, [declaration], value);
    this.declare(statement.parent.parent, { ...within(member(name), value), isInField: true });
  }

  private destructure(pattern: ts.BindingPattern, value: Value): void {
    const { syntax } = this.context;
    const [step] = value.path;
    if (!step) return this.listener.lose(pattern, value);
    for (const element of pattern.elements as readonly ts.BindingElement[]) {
      if (!element.name) continue;
      const name = syntax.is(pattern, 'ObjectBindingPattern')
        ? destructuredName(this.context, element)
        : undefined;
      if (element.dotDotDotToken) this.declare(element, value);
      else if (name === undefined || step === member(name)) this.declare(element, inner(value));
    }
  }

  /** The literal's own methods see it as `this`. */
  private addLiteral(literal: ts.ObjectLiteralExpression, value: Value): void {
    this.add(literal, value);
    for (const property of literal.properties) {
      const method = this.context.syntax.is(property, 'PropertyAssignment') ? property.initializer : property;
      if (this.context.syntax.isFunction(method) && !this.context.syntax.is(method, 'ArrowFunction'))
        this.addThis(method, value);
    }
  }

  /** `this` and `super` in the method or field may be the value. */
  addThis(owner: ts.Node, value: Value): void {
    const { syntax } = this.context;
    walk(owner, (node) => {
      if (syntax.is(node, 'ThisKeyword', 'SuperKeyword')) this.add(node, value);
      if (syntax.isTypePosition(node) || syntax.isClass(node)) return false;
      return syntax.is(node, 'ArrowFunction') || !syntax.isFunction(node);
    });
  }

  private declareMember(declaration: ts.Node, owner: ts.ClassLikeDeclaration, given: Value): void {
    const { syntax } = this.context;
    const value = { ...given, calls: undefined };
    const { name: written } = declaration as ts.NamedDeclaration;
    const isHidden = syntax.is(written, 'PrivateIdentifier');
    const name = isHidden ? textOf(written) : syntax.nameOf(declaration);
    if (name === undefined) return this.listener.lose(declaration, value);
    this.storeInField(name, [declaration], value);
    if (isHidden || syntax.has(declaration, 'PrivateKeyword')) return;
    // The class and its instances are followed too, in case they leave the project.
    const holder = { ...within(member(name), value), isInField: true };
    this.declare(owner, syntax.has(declaration, 'StaticKeyword') ? holder : within(RESULT, holder));
  }

  private storeInField(name: string, declarations: readonly ts.Node[], value: Value): void {
    if (!this.isNew(declarations[0] ?? name, value, 'stored')) return;
    for (const [read, held] of readsOfField(this.around, name, declarations, value)) {
      if (this.context.syntax.is(read, 'BindingElement')) this.declare(read, held);
      else this.add(read, held);
    }
  }

  private exportAs(name: string, place: ts.Node, value: Value): void {
    this.addModule(fileNameOf(place), place, within(member(name), { ...value, calls: undefined }));
  }

  /** `value` is the module, whose first step is the name of an export. */
  private addModule(path: string, place: ts.Node, value: Value): void {
    if (value.path.length > MAX_PATH) return this.listener.lose(place, value);
    if (!this.isNew(path, value)) return;
    if (this.around.entries.has(path)) this.listener.publish(place, value);
    for (const { kind, node, held } of importsOf(this.around, path, value)) {
      if (kind === 'expression') this.add(node, held);
      else if (kind === 'binding') this.declare(node, held);
      else this.addModule(fileNameOf(node), node, held);
    }
  }
}
