// How code that is already wired is told from source.

/** The start of each name that a link declares. A user's `$pwd` is not one. */
export const GENERATED_NAME = /(?<![\w$])\$pw(?![a-z])/;
