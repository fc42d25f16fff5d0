// What went into a service from outside. Any of it may be a secret, which an error must not repeat.
import { isPlainObject } from '../core/arguments.js';
import { maskStringsOf } from '../core/secrets.js';
import type { Plan } from '../plan/plan.js';
import { create } from './create.js';
import { instanceOf } from './scope.js';
import type { Instance } from './scope.js';

/**
 * The text with each string masked that went in as an argument, value or environment variable.
 * `undefined` if some of those were not kept, like the result of `computed`.
 */
export function withoutInputs(text: string, failed: Plan, instance?: Instance): string | undefined {
  const scope = instance?.scope;
  const inputs: unknown[] = [];
  const plans = new Set([failed]);
  try {
    for (const plan of plans) {
      const { kind, needs, entry, opaque } = plan;
      const built =
        plan === failed
          ? instance
          : plan.lifetime === 'transient'
            ? undefined
            : instanceOf(plan, entry!, scope!);
      if (!built && (kind === 'computed' || kind === 'factory' || opaque)) return undefined;
      if (kind === 'env' || kind === 'value' || kind === 'constant')
        inputs.push(create(plan, [], scope!, false));
      // A factory may return settings as well as a service.
      else if (typeof built?.value === 'string' || isPlainObject(built?.value)) inputs.push(built.value);
      for (const need of [...needs, ...(built?.uses?.values() ?? [])]) plans.add(need);
    }
    return maskStringsOf(inputs, text);
  } catch {
    // An input can no longer be read, or belongs to a scope that is not at hand.
    return undefined;
  }
}
