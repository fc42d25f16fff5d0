// How a file of "plainwire generate" is known.

export const WIRING_HEADER = '// Written by "plainwire generate". Do not edit.';

/** A merge conflict may have pushed the header down by a line. */
export const isWiringFile = (text: string): boolean =>
  text.slice(0, 300).split(/\r?\n/, 2).includes(WIRING_HEADER);
