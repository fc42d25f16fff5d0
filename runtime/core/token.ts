import { SET_UP, UNTRANSFORMED, WireError } from './error.js';
import type { TypeToken } from './types.js';

/** The token of any named type, such as `token<Repo<User>>()`. The compiler fills it in. */
export function token<T>(): TypeToken<T>;
export function token(key?: string): string {
  if (!key)
    throw new WireError('NOT_TRANSFORMED', `token<T>() was not filled in: it ${UNTRANSFORMED}`, SET_UP);
  return key;
}
