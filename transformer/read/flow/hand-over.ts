// What becomes of a container that goes to code which cannot be followed.
import type ts from 'typescript';
import { dependsOnPlainwire } from '../../model/packages.js';
import { declarationsOfParts } from '../calls/callees.js';
import { slotsOfSignature } from '../classes/parameters.js';
import { fileNameOf } from '../context/context.js';
import { textOf } from '../context/syntax.js';
import { greatest, powerOf } from './powers.js';
import type { Surroundings } from './surroundings.js';
import { RESULT } from './value.js';
import type { Power, Value } from './value.js';

export interface HandOver {
  power: Power;
  /** Who gets it, in a few words. */
  taker: string;
}

const MAX_NAME = 40;

/** These print a value, and keep and call nothing of it. */
const PRINTS = /^(console\.\w+|JSON\.stringify|String|Boolean)$/;

/** A generic function's own type says what it can do; the call's says only what it was given. */
function declaredPowers(
  { context }: Surroundings,
  call: ts.CallExpression | ts.NewExpression,
  node: ts.Node,
  value: Value,
): Power[] {
  const { compiler, syntax } = context;
  const kind = compiler.SignatureKind[syntax.is(call, 'NewExpression') ? 'Construct' : 'Call'];
  const index = [...call.arguments!].indexOf(node as ts.Expression);
  return compiler.checker
    .getSignaturesOfType(compiler.typeAt(call.expression), kind)
    .flatMap((signature) => slotsOfSignature(context, signature)[index] ?? [])
    .map(({ type }) => powerOf(context, type, value.path))
    .filter((power) => power === 'ask' || power === 'configure');
}

export function handOverAt(around: Surroundings, node: ts.Node, value: Value): HandOver {
  const { context, targets } = around;
  const { compiler, syntax } = context;
  const expected = compiler.checker.getContextualType(node as ts.Expression) ?? compiler.typeAt(node);
  const given = powerOf(context, expected, value.path);
  // A holder's type may hide the container from one function and not from the next.
  const power = given === 'none' && value.path.some((step) => step !== RESULT) ? 'container' : given;
  const { parent: call } = node;
  if (!syntax.is(call, 'CallExpression', 'NewExpression'))
    return { power, taker: 'a place that the build cannot follow' };
  const name = textOf(call.expression);
  const taker = name.length > MAX_NAME || /\s/.test(name) ? 'a function' : `${name}()`;
  if (PRINTS.test(name)) return { power: 'none', taker };
  const foreign = declarationsOfParts(context, compiler.typeAt(call.expression)).filter(
    (found) => !targets.isInProject(found),
  );
  if (power !== 'container' || !foreign[0]) return { power, taker };
  const knowsPlainwire = (found: ts.Node): boolean =>
    dependsOnPlainwire(context.packageOf(fileNameOf(found))) ||
    /['"]plainwire['"/]/.test(found.getSourceFile().text);
  const isKnown = given === 'container' && foreign.some(knowsPlainwire);
  return {
    power: greatest([isKnown ? 'configure' : power, ...declaredPowers(around, call, node, value)]),
    taker,
  };
}
