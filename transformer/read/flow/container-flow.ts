// Follows each container from where it is made, to the calls that act on it and the places where it escapes.
import type ts from 'typescript';
import { append } from '../../model/append.js';
import { UNTRACED } from '../../model/flow.js';
import type { Escape, Flow, Held } from '../../model/flow.js';
import type { CallSite } from '../../model/model.js';
import { isWiringFile } from '../../model/wiring-file.js';
import { METHODS, calleeOf, containerKindOfType, isPlainwire } from '../calls/callees.js';
import { placementOf, siteIdOf } from '../calls/placement.js';
import type { FoundUse } from '../calls/sites.js';
import { accessedName, fileNameOf } from '../context/context.js';
import type { ReadContext } from '../context/context.js';
import { nodeAt, spanOf } from '../context/syntax.js';
import { CALLBACKS } from './callers.js';
import { handOverAt } from './hand-over.js';
import { ASKING_METHODS, greatest, isRelative, powerOf } from './powers.js';
import { ValueFlow } from './value-flow.js';
import type { Surroundings } from './surroundings.js';
import type { Listener } from './value-flow.js';
import { RESULT } from './value.js';
import type { Power, Value } from './value.js';

const RETURNS_SERVICE = /^(get|getAsync|create|make|has|getFactory)$/;

const UNDER_TYPE: Partial<Record<Power, string>> = {
  ask: 'under a type that can only ask',
  configure: 'under a type that can configure it',
  anything: 'under a type that allows anything, such as any',
};

export class ContainerFlow implements Listener {
  readonly receivers: Flow['receivers'] = new Map();
  readonly passedAround: Flow['passedAround'] = new Set();
  /** By file, the uses that no type shows to be a container's, and so have no site yet. */
  readonly found = new Map<string, FoundUse[]>();
  readonly values: ValueFlow;
  private readonly context: ReadContext;
  private readonly siteIds: Set<string>;
  private readonly escapesByPlace = new Map<string, Escape>();

  constructor(
    private readonly around: Surroundings,
    sites: CallSite[],
  ) {
    this.context = around.context;
    this.values = new ValueFlow(around, this);
    this.siteIds = new Set(sites.map(({ id }) => id));
    for (const site of sites) if (site.creates) this.start(site);
  }

  get escapes(): Escape[] {
    return [...this.escapesByPlace.values()];
  }

  private start({ id, span, creates }: CallSite): void {
    const node = nodeAt(this.context.compiler.sourceFiles([span.file])[0]!, span) as ts.NewExpression;
    const value: Value = { container: id, path: [] };
    this.values.add(node, value);
    if (creates!.isRoot) this.enterSubclass(node, value, !!creates!.isSubclass);
  }

  /** A subclass's own code has the container as `this`. */
  private enterSubclass(creation: ts.NewExpression, value: Value, isSubclass: boolean): void {
    const { context, targets } = this.around;
    const { syntax } = context;
    const line = targets.lineOf(creation.expression);
    const base = line[0]
      ? syntax.heritageOf(line.at(-1)!, 'ExtendsKeyword')[0]?.expression
      : creation.expression;
    const isOurs = (found: ts.Node): boolean =>
      isPlainwire(context, found) || isWiringFile(found.getSourceFile().text);
    const isWhole = !!base && targets.declarationsOf(base).some(isOurs);
    // A variable or a mixin may stand for any subclass.
    const classes = isWhole ? line : this.subclasses();
    for (const member of classes.flatMap(({ members }) => [...members])) {
      if (syntax.has(member, 'StaticKeyword') || syntax.is(member, 'ClassStaticBlockDeclaration')) continue;
      this.values.addThis(member, value);
      const name = syntax.nameOf(member) ?? '';
      if (ASKING_METHODS.has(name)) this.escape(member.name!, value, `its class overrides ${name}()`);
    }
    if (!isWhole && isSubclass)
      this.escape(creation.expression, value, 'its class comes from code that the build cannot follow');
  }

  private subclasses(): ts.ClassLikeDeclaration[] {
    const { compiler, syntax } = this.context;
    const types = [...this.around.references.files.values()].flatMap((file) => file.types);
    return types
      .flatMap(
        ({ list, source }) =>
          (list?.is?.[0] && nodeAt(compiler.sourceFiles([source!.span.file])[0]!, source!.span)) || [],
      )
      .filter((node) => syntax.isClass(node))
      .filter((node) => containerKindOfType(this.context, compiler.typeAt(node)));
  }

  private escape(node: ts.Node, held: Held, reason: string, details?: Partial<Escape>): void {
    const { container, orRelative } = held;
    const place = `${container} ${siteIdOf(node)}`;
    const placement = placementOf(this.context, node);
    if (this.escapesByPlace.get(place)?.onlyAsks ?? !this.escapesByPlace.has(place))
      this.escapesByPlace.set(place, {
        container,
        orRelative,
        span: spanOf(node),
        reason,
        placement,
        ...details,
      });
    // Unseen code may hand it back.
    if (!details?.onlyAsks) this.passAround(held);
  }

  private passAround({ container }: Held): void {
    if (container !== UNTRACED) this.passedAround.add(container);
  }

  private receive(id: string, { container, orRelative }: Held): void {
    const isKnown = this.receivers
      .get(id)
      ?.some((held) => held.container === container && held.orRelative === orRelative);
    if (!isKnown) append(this.receivers, id, { container, orRelative });
  }

  /** `use` says what site to make, if the file's own reading found none. */
  private receiveAt(node: ts.Node, value: Value, use: Omit<FoundUse, 'node'>): void {
    const id = siteIdOf(node, use.kind);
    this.receive(id, value);
    if (this.siteIds.has(id)) return;
    this.siteIds.add(id);
    append(this.found, fileNameOf(node), { node, ...use });
  }

  reach(node: ts.Node, given: Value): Value | undefined {
    const { syntax } = this.context;
    const value = given.path[0] ? given : this.withTypeAt(node, given);
    const { parent } = node;
    if (syntax.is(parent, 'CallExpression', 'NewExpression')) {
      if (parent.expression !== node) return this.giveAsArgument(node, parent, value) ? undefined : value;
      if (syntax.is(node, 'SuperKeyword')) this.receive(siteIdOf(parent), value);
    }
    const isAccess = syntax.is(parent, 'PropertyAccessExpression', 'ElementAccessExpression');
    return isAccess && parent.expression === node && !value.path[0] && this.useMember(parent, value)
      ? undefined
      : value;
  }

  private withTypeAt(node: ts.Node, value: Value): Value {
    const { compiler, syntax } = this.context;
    if (syntax.is(node, 'SuperKeyword') || syntax.is(node.parent, 'ExportSpecifier')) return value;
    const before = value.conversion?.power ?? 'container';
    const power = greatest([before, powerOf(this.context, compiler.typeAt(node))]);
    if (power === 'container') return { ...value, typedAt: node };
    const place = value.isDoubtful ? node : (value.typedAt ?? node);
    return power === before ? value : { ...value, conversion: { power, place } };
  }

  /** Returns false for a member of a promise. */
  private useMember(access: ts.PropertyAccessExpression | ts.ElementAccessExpression, value: Value): boolean {
    const { syntax } = this.context;
    const name = accessedName(this.context, access);
    const { parent } = syntax.wrapperOf(access);
    // Under another type it is still followed, but a call there may be another object's, or lack the usual arguments.
    const { power, place } = value.conversion ?? {};
    if (power)
      this.escape(place!, value, `it is passed on ${UNDER_TYPE[power]}`, { onlyAsks: power === 'ask' });
    if (name === undefined) {
      const isDisposal = /Symbol\.(asyncD|d)ispose\]$/.test(access.getText(access.getSourceFile()));
      if (!isDisposal) this.escape(access, value, 'a member of it is chosen at run time');
    } else if (isRelative(name)) this.values.add(access, { ...value, orRelative: true });
    else if (!METHODS.has(name)) return !/^(then|catch|finally)$/.test(name);
    else if (syntax.is(parent, 'CallExpression') && syntax.unwrap(parent.expression) === access)
      this.callMethod(name, parent, value);
    else if (syntax.isAssignment(parent) && syntax.unwrap(parent.left) === access)
      this.escape(access, value, `its ${name}() is replaced`);
    else if (!value.isDoubtful) this.receiveAt(access, value, { kind: 'method', name });
    return true;
  }

  private callMethod(name: string, call: ts.CallExpression, value: Value): void {
    // Another object's `get` must not link classes, or be reported.
    if (value.isDoubtful && RETURNS_SERVICE.test(name) && !calleeOf(this.context, call.expression)) return;
    const isNew = !this.siteIds.has(siteIdOf(call));
    this.receiveAt(call, value, { kind: 'call', name });
    if (name === 'createScope') {
      if (isNew) this.values.add(call, { container: siteIdOf(call), path: [], conversion: value.conversion });
    } else if (!RETURNS_SERVICE.test(name)) this.values.add(call, value);
    const [argument, parameter] = CALLBACKS[name] ?? [];
    const callback = argument === undefined ? undefined : call.arguments[argument];
    // A factory gets the container that builds its service, which may be a scope.
    if (callback)
      this.callBack(callback, parameter!, {
        ...value,
        calls: undefined,
        orRelative: value.orRelative || name !== 'use' || undefined,
      });
  }

  private callBack(callback: ts.Node, parameter: number, value: Value): void {
    const { context, targets } = this.around;
    const target = targets.ofMember(callback, 'register') ?? targets.of(callback);
    if (target) this.values.enter(target.node, parameter, { ...value, typedAt: callback });
    if (target?.isReplaceable === false) return;
    const source = context.syntax.unwrap(callback);
    const name = context.syntax.is(source, 'CallExpression', 'NewExpression') ? source.expression : source;
    if (calleeOf(context, name)?.name === 'wire') return;
    const isForeign = targets.declarationsOf(name).some((found) => !targets.isInProject(found));
    if (isForeign) this.escape(callback, value, 'it is given to a function of a package');
    else this.passAround(value);
  }

  /** Returns whether the call is one of plainwire's. */
  private giveAsArgument(node: ts.Node, call: ts.CallExpression | ts.NewExpression, value: Value): boolean {
    const { compiler, syntax } = this.context;
    const { expression: callee } = call;
    if (syntax.is(callee, 'CallExpression') && calleeOf(this.context, callee.expression)?.name === 'wire') {
      this.receive(siteIdOf(call), value);
      return true;
    }
    const ours = syntax.is(call, 'CallExpression') ? calleeOf(this.context, callee) : undefined;
    const isOptions = !!value.path[0] && !!containerKindOfType(this.context, compiler.typeAt(callee));
    if (!ours && !isOptions) return false;
    if (ours?.isMethod === false && !value.path[0] && call.arguments![0] === node) {
      this.receive(siteIdOf(call), value);
      if (containerKindOfType(this.context, compiler.typeAt(call))) this.values.add(call, value);
      return true;
    }
    // `use` drops what a provider returns, and a field is followed by its name.
    const isDropped = ours?.name === 'use' && value.path.at(-1) === RESULT;
    if (!isDropped && !value.isInField)
      this.escape(node, value, 'it is stored in a container, which may hand it to anything');
    return true;
  }

  handOver(node: ts.Node, value: Value): void {
    const { power, taker } = handOverAt(this.around, node, value);
    if (power === 'none') return;
    if (power === 'container') {
      // A package's users may have written the function that gets it.
      const mayLeave = this.around.entries.size && !value.isInField;
      return mayLeave
        ? this.escape(node, value, `it is handed to ${taker}, which the package's users may supply`)
        : this.passAround(value);
    }
    this.escape(node, value, `it is handed to ${taker} ${UNDER_TYPE[power]}`, { onlyAsks: power === 'ask' });
    if (power === 'ask' && !value.isDoubtful) this.receiveAt(node, value, { kind: 'asked', name: 'get' });
  }

  lose(node: ts.Node, value: Value): void {
    if (!value.isInField) this.escape(node, value, 'it is used in a way that the build cannot follow');
  }

  publish(node: ts.Node, value: Value): void {
    this.escape(node, value, "the package's export hands it out", { placement: undefined });
  }
}
