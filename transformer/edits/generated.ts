// The names that generated code declares, and how code that is already wired is told from source.

/**
 * The start of each name that a link declares in a file with this text, which holds it nowhere. Svelte
 * reserves a leading `$`, and Vue a leading `_` too. In a mock's factory, babel-jest allows an outer name
 * only if it starts with `mock`.
 */
export function prefixFor(text: string, mayHaveMocks: boolean): string {
  const stem = mayHaveMocks ? 'mockPw' : 'pw';
  let prefix = `${stem}$`;
  for (let count = 2; text.includes(prefix); count++) prefix = `${stem}${count}$`;
  return prefix;
}

/** The function that adds a link to the registry, under any prefix. */
export const ADD_LINK_NAME = /^(pw|mockPw)\d*\$Add$/;

/** Gives a provider function its token list. */
export const DEFINE_PROPERTIES = 'globalThis.Object.defineProperties';
