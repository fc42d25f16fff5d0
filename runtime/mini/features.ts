// What only the full container has. The build checks a project by the same rules.
import { MARKER, isPlainObject } from '../core/arguments.js';
import type { TokenList } from '../core/format.js';
import { CONSUMER_KEY } from '../core/keys.js';

export const LACKING_MEMBERS = 'createScope scoped parent root getAsync dispose lock use getFactory'.split(
  ' ',
);

/** Of a token list and of a parameter's traits. Whatever is added to the format is thus refused, the last three once they are needed. */
const KNOWN_FIELD =
  /^(plainwire|id|params|is|closed|overloaded|forwards|lifetime|primary|members|interfaces|builder|neighbours|absent|rest|as|oneOf|or|default|ifConfigured|data|named|ignored|assembly|section|provider)$/;

/** The first thing in the list that needs the full container, by its name in the format. */
export function lackingIn(list: Partial<TokenList>): string | undefined {
  if (list.lifetime === 'scoped') return list.lifetime;
  // A setter is listed whether or not it is tagged.
  if (list.members?.some(([, kind]) => kind === 'property' || kind === 'method')) return 'inject';
  if (list.members?.some(([, kind]) => kind === 'init')) return 'init';
  if (list.params?.some(([, type]) => type === CONSUMER_KEY)) return 'Consumer';
  const fields = { ...list };
  list.params?.forEach((parameter) => Object.assign(fields, parameter[2]));
  return Object.keys(fields).find((field) => !KNOWN_FIELD.test(field));
}

export function hasMarker(args: unknown): boolean {
  const values = new Set([args]);
  for (const value of values) {
    if (Array.isArray(value) || isPlainObject(value)) {
      if (MARKER in value) return true;
      // Descriptors, so that looking for markers runs no getter.
      for (const property of Object.values(Object.getOwnPropertyDescriptors(value)))
        values.add(property.value);
    }
  }
  return false;
}
