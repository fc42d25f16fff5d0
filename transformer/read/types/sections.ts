// Types that are written as a part of another: `Config['mail']` and `Pick<Config, 'mail'>`.
import type ts from 'typescript';
import { isComposite } from '../../../runtime/core/arguments.js';
import type { Traits } from '../../../runtime/core/format.js';
import type { TypeKey } from '../../../runtime/core/keys.js';
import type { ReadContext } from '../context/context.js';
import { MAX_ALIAS_STEPS, argumentOf, spelledOut, spelledOutWithin } from './annotations.js';
import { serviceKeyOf } from './service-keys.js';
import { usesTypeParameter } from './type-keys.js';

function holderKeyOf(context: ReadContext, written: ts.Node): TypeKey | undefined {
  const type = context.compiler.typeAt(written);
  const key = usesTypeParameter(context, type) ? undefined : serviceKeyOf(context, type, { written });
  return key && !isComposite(key) ? key : undefined;
}

/** These leave each member what it is. */
const RESHAPING = /^(NonNullable|Partial|Required|Pick|Omit)$/;

function pathOf(
  context: ReadContext,
  written: ts.Node | undefined,
  steps = 0,
): [TypeKey, string[]] | undefined {
  const { compiler, syntax } = context;
  const node = spelledOutWithin(context, written, /^NonNullable$/);
  if (!syntax.is(node, 'IndexedAccessType') || steps > MAX_ALIAS_STEPS) return undefined;
  const index = compiler.typeAt(node.indexType);
  if (!(index.flags & compiler.TypeFlags.StringOrNumberLiteral)) return undefined;
  const name = String((index as ts.StringLiteralType).value);
  const object = argumentOf(context, node.objectType, RESHAPING) ?? node.objectType;
  const outer = pathOf(context, object, steps + 1);
  if (outer) return [outer[0], [...outer[1], name]];
  const holder = holderKeyOf(context, object);
  return holder ? [holder, [name]] : undefined;
}

export function sectionOf(context: ReadContext, written: ts.Node | undefined): Traits['section'] {
  const direct = pathOf(context, written);
  if (direct) return direct;
  const node = spelledOut(context, written);
  const result = context.syntax.is(node, 'FunctionType') && !node.parameters.length ? node.type : undefined;
  const promised = argumentOf(context, result ?? node, /^Promise$/);
  const path = (promised ?? result) && pathOf(context, promised ?? result);
  return path && [...path, { ...(result && { takes: [] }), ...(promised && { promise: true }) }];
}

/** The `Config` of `Pick<Config, …>`, `Omit<Config, …>` or `Partial<Config>`. */
export function pickedFrom(context: ReadContext, written: ts.Node | undefined): TypeKey | undefined {
  const whole = argumentOf(context, spelledOut(context, written), RESHAPING);
  return (
    whole &&
    (pickedFrom(context, argumentOf(context, whole, RESHAPING) && whole) ?? holderKeyOf(context, whole))
  );
}
