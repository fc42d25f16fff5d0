// The `'@service'` and `'~value'` strings in a service's data.
import { ref } from '../container/markers.js';
import { MARKER, isPlainObject } from '../core/arguments.js';
import type { Link, Parameter } from '../core/format.js';
import { isTypeKey } from '../core/keys.js';
import { callFrom } from '../core/registry.js';

export type Refuse = (problem: string, fix: string) => never;

/** How to refuse an entry, and the link of the file that loads it. */
export interface Loading {
  refuse: Refuse;
  link: Link | undefined;
}

/** `@` or `~`, unless it is doubled. */
const signOf = (data: unknown): string | undefined =>
  typeof data === 'string' ? /^([@~])(?!\1)/.exec(data)?.[1] : undefined;

/** A copy in which references are markers, and doubled signs are single. */
export function withReferences(data: unknown, loading: Loading, ancestors: unknown[] = []): unknown {
  const { refuse, link } = loading;
  if (typeof data === 'string') {
    if (!signOf(data)) return data.replace(/^[@~]/, '');
    if (data.length === 1)
      refuse(`"${data}" names nothing`, `Add a name, or write "${data}${data}" for the sign itself.`);
    return ref(callFrom(link, data.slice(1)));
  }
  if (!Array.isArray(data) && (!isPlainObject(data) || Object.hasOwn(data, MARKER))) return data;
  if (ancestors.includes(data)) refuse('its data contains itself', 'Use "@name" to refer to a service.');
  const copy = (item: unknown): unknown => withReferences(item, loading, [...ancestors, data]);
  return Array.isArray(data)
    ? data.map(copy)
    : { ...data, ...Object.fromEntries(Object.entries(data).map(([name, item]) => [name, copy(item)])) };
}

/** Whether the list is the constructor's own, with its services written out in their places. */
function spellsOutServices(args: unknown[], parameters: Parameter[]): boolean {
  const hasRest = !!parameters.at(-1)?.[2]?.rest;
  if (!hasRest && args.length >= parameters.length) {
    const couldBeService = (item: unknown): boolean => !!signOf(item) || Object(item) === item;
    return (
      args.length === parameters.length &&
      parameters.every(([, type], index) => !isTypeKey(type) || couldBeService(args[index]))
    );
  }
  // A shorter list must leave no doubt: services exactly where they belong, and something else too.
  const wanted = args.map((_, index) => {
    const [, type, traits] = parameters[Math.min(index, parameters.length - 1)]!;
    return isTypeKey(type) || !!(traits?.inject ?? traits?.env);
  });
  return (
    wanted.includes(true) &&
    wanted.includes(false) &&
    wanted.every((isService, index) => isService === (signOf(args[index]) === '@'))
  );
}

/**
 * As in `createArgs`, a list fills the parameters that nothing provides. But definition files often
 * give every argument, `["@log", "~host"]`, and such a list is turned into the object form.
 */
export function alignArguments(args: unknown, parameters: Parameter[]): unknown {
  if (!Array.isArray(args) || !spellsOutServices(args, parameters)) return args;
  return Object.fromEntries(
    parameters
      .slice(0, args.length)
      .map(([name, , traits], index) => [name, traits?.rest ? args.slice(index) : args[index]]),
  );
}
