// A wrapper implements a type and requires one of it. In a list, it would repeat the member that it wraps.
import type { AnyArguments } from './arguments.js';
import { splitKey } from './keys.js';
import type { TypeKey } from './keys.js';
import type { KnownType } from './tables.js';

/** Whether the class wraps a `listed`, and its `createArgs` do not say which. A callback may say anything. */
export const wrapsUnchosen = (
  type: KnownType | undefined,
  listed: TypeKey,
  args: AnyArguments = {},
): boolean =>
  typeof args !== 'function' &&
  !!type?.wraps?.[splitKey(listed)[0]]?.some((name) => !Object.hasOwn(args, name));
