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

export function sectionOf(context: ReadContext, written: ts.Node | undefined, steps = 0): Traits['section'] {
  const { compiler, syntax } = context;
  const node = spelledOutWithin(context, written, /^NonNullable$/);
  if (!syntax.is(node, 'IndexedAccessType') || steps > MAX_ALIAS_STEPS) return undefined;
  const index = compiler.typeAt(node.indexType);
  if (!(index.flags & compiler.TypeFlags.StringOrNumberLiteral)) return undefined;
  const name = String((index as ts.StringLiteralType).value);
  const outer = sectionOf(context, node.objectType, steps + 1);
  if (outer) return [...outer, name];
  const holder = holderKeyOf(context, node.objectType);
  return holder ? [holder, name] : undefined;
}

/** The `Config` of `Pick<Config, …>` or `Omit<Config, …>`. */
export function pickedFrom(context: ReadContext, written: ts.Node | undefined): TypeKey | undefined {
  const whole = argumentOf(context, spelledOut(context, written), /^(Pick|Omit)$/);
  return whole && holderKeyOf(context, whole);
}
