// Environment variables as arguments.
import { absentValue } from '../core/arguments.js';
import { describeParameter } from '../core/faults.js';
import type { Parameter, Traits } from '../core/format.js';
import { isTypeKey } from '../core/keys.js';
import type { ErrorCode } from '../core/types.js';
import { createPlan } from './plan.js';
import type { Plan, PlanOf, Planner } from './plan.js';

type Environment = { process?: { env?: Record<string, unknown> } };

/** `undefined` if the text is no such thing. */
function convert(text: string, type: string | undefined): unknown {
  if (type === 'boolean') {
    return /^(true|yes|on|1)$/i.test(text) || (/^(false|no|off|0)$/i.test(text) ? false : undefined);
  }
  if (type === 'bigint') return /^([+-]?\d+|0x[\da-f]+)$/i.test(text) ? BigInt(text) : undefined;
  const number = type === 'number' && text ? Number(text) : NaN;
  // Digits that a number would round, as in a 64-bit id, are refused.
  const fits = /^[+-]?\d+$/.test(text) ? Number.isSafeInteger(number) : Number.isFinite(number);
  return fits ? number : undefined;
}

/** Where no type is declared, as inside an object, the fallback shows what is wanted. */
function conversionFor(parameter: Parameter | undefined, fallback: unknown): Pick<Traits, 'as' | 'oneOf'> {
  const [, type = 'any', traits] = parameter ?? [];
  if (traits?.as ?? traits?.oneOf) return traits;
  // A type argument is a key even if it is a primitive.
  const declared = type.replace(/^##(?=[a-z])/, '');
  const wanted = /^(any|unknown)$/.test(declared) ? typeof fallback : declared;
  if (/^(number|boolean|bigint)$/.test(wanted)) return { as: wanted as Traits['as'] };
  const isObject = isTypeKey(declared) || /^[^|]*\[\]$/.test(declared);
  return isObject ? {} : { as: 'string' };
}

export function readEnv(name: string): string | undefined {
  const found = (globalThis as Environment).process?.env?.[name];
  return typeof found === 'string' ? found : undefined;
}

export const planEnv = (planner: Planner, name: string, parameter?: Parameter, fallback?: [unknown]): Plan =>
  createPlan(planner, { kind: 'env', name, parameter, fallback });

/** The variable's value now. `refuse` gets a problem that lacks its article. */
export function valueOfEnv(
  { name, parameter, fallback }: PlanOf<'env'>,
  refuse: (code: ErrorCode, problem: string, fix: string) => unknown,
): unknown {
  const subject = `environment variable ${name}${parameter ? `, for ${describeParameter(parameter)},` : ''}`;
  if (parameter?.[2]?.absent) fallback ??= [absentValue(parameter)];
  const { as, oneOf } = conversionFor(parameter, fallback?.[0]);
  const found = readEnv(name);
  if (found === undefined && !fallback)
    return refuse('MISSING_ARGUMENT', `${subject} is not set`, 'Set it, or give a fallback.');
  const given = found ?? fallback![0];
  if (as === 'string' || typeof given !== 'string') return given;
  const text = given.trim();
  const value = oneOf?.includes(text)
    ? text
    : (convert(text, as) ?? oneOf?.find((literal) => literal === convert(text, typeof literal)));
  if (value !== undefined) return value;
  const choices = [...(as ? [as === 'boolean' ? 'true or false' : `a ${as}`] : []), ...(oneOf ?? [])];
  return refuse(
    'INVALID_CONFIG',
    `${subject} does not convert`,
    choices.length ? `Set it to ${choices.join(' or ')}.` : 'Parse it in computed().',
  );
}
