// Environment variables as arguments.
import { WireError, invalid } from '../error.js';
import type { Parameter } from '../format.js';
import { describeParameter } from './faults.js';
import { createPlan } from './plan.js';
import type { Plan, View } from './plan.js';

type Environment = { process?: { env?: Record<string, unknown> } };

function convert(text: string, type: string): unknown {
  if (type === 'boolean') {
    return /^(true|yes|on|1)$/i.test(text) || (/^(false|no|off|0)$/i.test(text) ? false : undefined);
  }
  if (type === 'bigint') return /^[+-]?\d+$/.test(text) ? BigInt(text) : undefined;
  return text && Number.isFinite(Number(text)) ? Number(text) : undefined;
}

export function planEnv(view: View, name: string, parameter?: Parameter, fallback?: [unknown]): Plan {
  const subject = `environment variable ${name}${parameter ? `, for ${describeParameter(parameter)},` : ''}`;
  // Where no type is declared, as inside an object, the fallback shows what is wanted.
  const type = parameter ? parameter[2]?.as : /^(number|boolean|bigint)$/.exec(typeof fallback?.[0])?.[0];
  const plan = createPlan(view, undefined, [], () => {
    const found = (globalThis as Environment).process?.env?.[name];
    const text = typeof found === 'string' ? found : fallback?.[0];
    if (text === undefined && !fallback) {
      throw new WireError('MISSING_ARGUMENT', `The ${subject} is not set`, 'Set it, or give a fallback.');
    }
    if (!type || typeof text !== 'string') return text;
    const value = convert(text.trim(), type);
    if (value === undefined) {
      throw invalid(
        `The ${subject} is not a ${type}`,
        `Set it to ${type === 'boolean' ? 'true or false' : 'a number'}.`,
      );
    }
    return value;
  });
  plan.kind = 'env';
  return plan;
}
