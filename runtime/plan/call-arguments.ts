// Sends the arguments of a call to an injected factory to the parameters of the class that it makes.
import { MARKER } from '../core/arguments.js';
import { describeParameter } from '../core/faults.js';
import type { Parameter } from '../core/format.js';
import { misconfigured } from './faults.js';
import { constantPlan } from './plan.js';
import type { Draft, Plan, Planner } from './plan.js';

// Registered, since `plainwire/rules` may hold another copy of this module.
export const NAMED_FOR = Symbol.for('plainwire.named');

/** Arguments that get their names once the class is known. They leave a mismatch on its plan. */
export interface CallArguments {
  [NAMED_FOR]?: (parameters: Parameter[], plan: Draft) => object;
}

/** `string` is written `##string` where it came in as a type argument. */
const typeIn = ([, type]: Parameter): string => type.replace(/^##/, '');

/** The parameter of the argument's name, or else the only one of its type that is not `taken`. */
export function placeOf(
  argument: Parameter,
  parameters: Parameter[],
  taken: string[] = [],
): Parameter | undefined {
  const [alike, rival] = parameters.filter(
    (other) => typeIn(other) === typeIn(argument) && !taken.includes(other[0]),
  );
  return parameters.find(([name]) => name === argument[0]) ?? (rival ? undefined : alike);
}

/** Without `values`, it stands for any call that leaves out the optional arguments. */
export const callArguments = (takes: Parameter[], values?: unknown[]): CallArguments => ({
  [NAMED_FOR](parameters, plan) {
    const taken = takes.map(([name]) => name);
    const entries = takes.flatMap((argument, index) => {
      const traits = argument[2];
      const target = placeOf(argument, parameters, taken);
      if (!target) {
        const problem = `its factory's ${describeParameter(argument)} matches no single parameter`;
        plan.fault = misconfigured(
          problem,
          `Add it to (${parameters.map(([other]) => other)}), or name it as one.`,
        );
        return [];
      }
      taken.push(target[0]);
      const value = traits?.rest ? values?.slice(index) : values?.[index];
      if (value === undefined && traits?.absent === 'undefined') return [];
      // As a marker, the value passes as it is, without being searched for markers.
      return [[target[0], { [MARKER]: (planner: Planner): Plan => constantPlan(planner, value, argument) }]];
    });
    return Object.fromEntries(entries);
  },
});
