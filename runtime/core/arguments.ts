// Which parameter each given argument goes to, and what a parameter gets without one.
import type { Parameter } from './format.js';
import { ARRAY_KEY, LAZY_KEY, splitKey, substitute } from './keys.js';
import type { TypeKey } from './keys.js';
import type { Key } from './tables.js';
import type { ArgumentsFor } from './types.js';

export type AnyArguments = ArgumentsFor<any>;

/** The property that makes an argument a marker. */
export const MARKER = Symbol.for('plainwire.marker');

export const isPlainObject = (value: unknown): value is Record<string | symbol, unknown> => {
  // One step from null, not `=== Object.prototype`: the object may come from another realm.
  const prototype: unknown =
    value && typeof value === 'object' && (Object.getPrototypeOf(value) ?? Object.prototype);
  return !!prototype && !Object.getPrototypeOf(prototype);
};

/** In its traits too, however deep. */
export const substituteInParameter = (parameter: Parameter, typeArguments: readonly TypeKey[]): Parameter =>
  JSON.parse(JSON.stringify(parameter), (_, value: unknown) =>
    typeof value === 'string' ? substitute(value, typeArguments) : value,
  ) as Parameter;

/** Those of a dependency object, and of the objects inside it. */
export const membersOf = ([, , traits]: Parameter): Parameter[] =>
  withMembers(traits?.assembly?.members ?? []);

export const withMembers = (parameters: Parameter[]): Parameter[] => [
  ...parameters,
  ...parameters.flatMap(membersOf),
];

/** Puts the key's type arguments in place of the class's type parameters. */
export const specialised = (key: Key, parameters: Parameter[] = []): Parameter[] =>
  typeof key === 'string' && key.endsWith('>')
    ? parameters.map((parameter) => substituteInParameter(parameter, splitKey(key).slice(1)))
    : parameters;

/**
 * Adds one source of arguments to `given`, by parameter. An array fills, in order, the parameters
 * that are open. Returns what is wrong with the source, if anything.
 */
export function assignArguments(
  given: Map<number, unknown>,
  source: unknown,
  parameters: Parameter[],
  isOpen: (index: number) => boolean,
): string | undefined {
  let problem: string | undefined;
  if (Array.isArray(source)) {
    let next = 0;
    parameters.forEach(([, , traits], index) => {
      if (next < source.length && isOpen(index)) {
        given.set(index, traits?.rest ? source.slice(next, (next = source.length)) : source[next++]);
      }
    });
    if (next < source.length) problem = `${source.length - next} of its arguments are left over`;
  } else if (isPlainObject(source)) {
    for (const [name, value] of Object.entries(source)) {
      const index = parameters.findIndex((parameter) => parameter[0] === name);
      const isList = Array.isArray(value) || Object.hasOwn(Object(value), MARKER);
      if (index < 0) problem = `it has no parameter "${name}"`;
      else if (parameters[index]![2]?.rest && !isList) problem = `parameter "${name}" needs an array`;
      given.set(index, value);
    }
  } else problem = 'its arguments are neither an array nor a plain object';
  return problem;
}

export const isOptional = (parameter: Parameter): boolean => !!(parameter[2]?.absent ?? parameter[2]?.rest);

export const absentValue = ([, , traits]: Parameter): unknown =>
  traits?.rest ? [] : traits?.absent === 'null' ? null : undefined;

export const acceptsUndefined = ([, type, traits]: Parameter): boolean =>
  traits?.absent === 'undefined' || type === 'any' || type === 'unknown';

/** `T[]` or `() => T`. */
export const isComposite = (key: Key): key is string =>
  typeof key === 'string' && (key.startsWith(`${ARRAY_KEY}<`) || key.startsWith(LAZY_KEY));

/** A type argument such as `string`, or a function that nothing could answer. */
export const isScalar = (key: Key | undefined): boolean =>
  typeof key === 'string' && (/^##[^A-Z]/.test(key) || (isComposite(key) && /<##[^A-Z]/.test(key)));

/** From one value for each parameter to an argument list. */
export const spread = (parameters: Parameter[], values: unknown[]): unknown[] =>
  parameters[values.length - 1]?.[2]?.rest
    ? [...values.slice(0, -1), ...(values.at(-1) as unknown[])]
    : values;
