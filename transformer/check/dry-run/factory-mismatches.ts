// Arguments of an injected factory that go, by their name, to a parameter of another type.
import { describeParameter } from '../../../runtime/core/faults.js';
import type { Parameter } from '../../../runtime/core/format.js';
import { isTypeKey, splitKey } from '../../../runtime/core/keys.js';
import { misconfigured } from '../../../runtime/plan/faults.js';
import type { Fault, Plan } from '../../../runtime/plan/plan.js';
import type { CompilerQueries } from '../../model/model.js';

const primitiveOf = ([, type]: Parameter): string | undefined =>
  /^(?:##)?(string|number|boolean|bigint|symbol)$/.exec(type)?.[1];

/** `as` marks a named type that is a primitive underneath. */
const isObject = ([, type, traits]: Parameter): boolean =>
  /^#[^#]/.test(type) && !traits?.as && !traits?.oneOf;

/** Where there is doubt, they do not. */
function clash(queries: CompilerQueries, argument: Parameter, parameter: Parameter): boolean {
  const [given, wanted] = [primitiveOf(argument), primitiveOf(parameter)];
  if (given && wanted) return given !== wanted;
  if (given ?? wanted) return isObject(given ? parameter : argument);
  const [from, to] = [argument[1], parameter[1]];
  return isTypeKey(from) && isTypeKey(to) && queries.isTypeMismatch(splitKey(from)[0], splitKey(to)[0]);
}

export function factoryMismatch(
  queries: CompilerQueries,
  { parameters = [], needs }: Plan,
): Fault | undefined {
  for (const [index, parameter] of parameters.entries()) {
    const argument = needs[index]?.argument;
    if (!argument || !clash(queries, argument, parameter)) continue;
    const problem = `its factory's ${describeParameter(argument)} does not fit its own ${describeParameter(parameter)}`;
    return misconfigured(problem, 'Give both the same type, or rename one.');
  }
  return undefined;
}
