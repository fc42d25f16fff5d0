// Finds the calls that concern a container, and which container each acts on.
import type ts from 'typescript';
import { UNKNOWN_KEY } from '../../runtime/format.js';
import type { Action, FileModel, Site } from '../model.js';
import { readActions, readLooseMethod } from './actions.js';
import { accessedName, calleeOf, containerKindOfType, isPlainwire } from './calls.js';
import { constantBehind } from './constants.js';
import { declarationsOfType, fileNameOf, targetOf } from './context.js';
import type { Context, Findings } from './context.js';
import { isInSource, keyOfSymbol } from './identity.js';
import { readOptions } from './options.js';
import { spanOf } from './syntax.js';
import { keyOfType, namedTypeOf, serviceKeyOf } from './type-keys.js';

const idOf = (node: ts.Node): string => `${fileNameOf(node)}:${node.end}`;

const RETURNS_SERVICE = /^(get|getAsync|create|make|has|getFactory)$/;

/** The id of the call that made the container which an expression holds. */
function containerIdOf(context: Context, given: ts.Node | undefined, steps = 0): string | undefined {
  const { syntax, compiler } = context;
  const node = given && constantBehind(context, given);
  if (syntax.is(node, 'NewExpression'))
    return containerKindOfType(context, compiler.typeAt(node.expression)) === 'base' ? idOf(node) : undefined;
  const callee =
    syntax.is(node, 'CallExpression') && steps < 1000 ? calleeOf(context, node.expression) : undefined;
  if (!callee || RETURNS_SERVICE.test(callee.name)) return undefined;
  if (callee.name === 'createScope') return idOf(node!);
  return containerIdOf(context, receiverOf(context, node as ts.CallExpression, callee.isMethod), steps + 1);
}

const receiverOf = (context: Context, call: ts.CallExpression, isMethod: boolean): ts.Node | undefined =>
  !isMethod
    ? call.arguments[0]
    : accessedName(context, call.expression)
      ? (call.expression as ts.PropertyAccessExpression).expression
      : undefined;

function siteAt(context: Context, node: ts.Node, actions: Action[]): Site {
  const { syntax } = context;
  let unconditional = true;
  let guarded = false;
  let body = node;
  for (; body.parent && !syntax.isDeferred(body); body = body.parent) {
    const { parent } = body;
    if (syntax.is(parent, 'TryStatement') && parent.catchClause && parent.tryBlock === body) guarded = true;
    unconditional &&=
      syntax.isDeferred(parent) ||
      syntax.is(
        parent,
        'SourceFile',
        'Block',
        'ExpressionStatement',
        'VariableStatement',
        'VariableDeclarationList',
        'VariableDeclaration',
        'ReturnStatement',
        'ExportAssignment',
        'PropertyAccessExpression',
        'CallExpression',
        'AwaitExpression',
        'ParenthesizedExpression',
      );
  }
  return {
    span: spanOf(node),
    actions,
    body: idOf(body) + (body.parent ? '' : '.'),
    unconditional,
    eager: !body.parent,
    guarded,
    anchor: syntax.anchorBefore(syntax.statementOf(node)),
  };
}

function readToken(context: Context, call: ts.CallExpression, findings: Findings): FileModel['tokens'] {
  const { compiler, syntax } = context;
  const written = call.typeArguments?.[0];
  if (call.arguments.length) return [];
  const type = written && compiler.typeAt(written);
  let key =
    type &&
    (serviceKeyOf(context, type) ?? (namedTypeOf(context, type) ? keyOfType(context, type) : undefined));
  if (!key && syntax.is(written, 'TypeReference') && !(type!.flags & compiler.TypeFlags.TypeParameter)) {
    // An alias of a primitive has no identity as a type, but its declaration has.
    const symbol = targetOf(context, compiler.symbolAt(written.typeName));
    key = symbol && keyOfSymbol(context, symbol);
  }
  const usesTypeParameter =
    key?.includes(UNKNOWN_KEY) && !/\bunknown\b/.test(compiler.checker.typeToString(type!));
  if (key && !usesTypeParameter) return [{ span: spanOf(call), key }];
  // An unresolved name is the compiler's to report.
  if (!syntax.is(written, 'TypeReference') || !(type!.flags & compiler.TypeFlags.Any)) {
    findings.diagnostics.push({
      severity: 'error',
      code: 'INVALID_CONFIG',
      message:
        'token<T>() needs a named type that is known here, without type parameters.\nName the type, or let the caller pass the token in.',
      span: spanOf(call),
    });
  }
  return [];
}

/** `candidate` is a call, a `new`, or a method that is passed around. */
export function readSite(context: Context, candidate: ts.Node, file: FileModel, findings: Findings): void {
  const { syntax, compiler } = context;
  if (!syntax.is(candidate, 'CallExpression', 'NewExpression')) {
    const loose = calleeOf(context, candidate);
    if (loose?.isMethod) file.sites.push(siteAt(context, candidate, readLooseMethod(loose.name, candidate)));
    return;
  }
  if (syntax.is(candidate, 'NewExpression') || syntax.is(candidate.expression, 'SuperKeyword')) {
    const kind = containerKindOfType(context, compiler.typeAt(candidate.expression));
    if (!kind) return;
    const args = [...(candidate.arguments ?? [])].filter(
      (argument) => !containerKindOfType(context, compiler.typeAt(argument)),
    );
    const site = siteAt(
      context,
      candidate,
      args.flatMap((argument) => readOptions(context, argument)),
    );
    if (syntax.is(candidate, 'NewExpression')) site.creates = { isRoot: true };
    site.container = containerIdOf(context, candidate);
    file.sites.push(site);
    return;
  }
  const callee = calleeOf(context, candidate.expression);
  if (callee?.name === 'token') file.tokens.push(...readToken(context, candidate, findings));
  if (!callee || /^(token|computed|env|trace)$/.test(callee.name)) return;
  // An override that passes its argument on adds no name: its own callers are read.
  const isOverride = syntax.is(
    (candidate.expression as ts.PropertyAccessExpression).expression,
    'SuperKeyword',
  );
  const actions = readActions(context, callee.name, candidate).filter(
    (action) =>
      !(
        isOverride &&
        'token' in action &&
        action.token.patterns[0] &&
        enclosingMethodName(context, candidate) === callee.name
      ),
  );
  const site = siteAt(context, candidate, actions);
  const isMarker = callee.name === 'ref' || callee.name === 'fresh';
  site.container = isMarker
    ? undefined
    : containerIdOf(context, receiverOf(context, candidate, callee.isMethod));
  if (callee.name === 'createScope') {
    site.creates = { isRoot: false, parent: site.container };
    site.container = idOf(candidate);
  }
  file.sites.push(site);
}

function enclosingMethodName({ syntax }: Context, node: ts.Node): string | undefined {
  while (node.parent && !syntax.is(node, 'MethodDeclaration')) node = node.parent;
  return syntax.nameOf(node);
}

/** A container that is handed to code which cannot be read may be configured there. */
export function readEscape(context: Context, name: ts.Identifier, file: FileModel): void {
  const { syntax, compiler } = context;
  const type = compiler.typeAt(name);
  const isClassItself =
    compiler.checker.getSignaturesOfType(type, compiler.SignatureKind.Construct).length > 0;
  if (!containerKindOfType(context, type) || isClassItself) return;
  const { parent } = name;
  const expected = syntax.is(parent, 'ShorthandPropertyAssignment')
    ? undefined
    : compiler.checker.getContextualType(name);
  if (syntax.is(parent, 'CallExpression', 'NewExpression')) {
    const declarations = declarationsOfType(context, compiler.typeAt(parent.expression));
    if (declarations.some((node) => isPlainwire(context, node))) return;
    const isReadable = declarations.some(
      (node) => isInSource(context, node) && (syntax.isFunction(node) || syntax.isClass(node)),
    );
    if (isReadable && expected && containerKindOfType(context, expected)) return;
  } else if (
    syntax.is(parent, 'VariableDeclaration', 'ReturnStatement', 'ArrowFunction') &&
    (!expected || containerKindOfType(context, expected))
  )
    return;
  const site = siteAt(context, name, [{ verb: 'unknown' }]);
  site.container = containerIdOf(context, name);
  file.sites.push(site);
}
