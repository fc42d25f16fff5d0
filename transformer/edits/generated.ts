// How code that is already wired is told from source.

/** The start of each name that a link declares. A user's `$pwd` is not one. */
export const GENERATED_NAME = /(?<![\w$])\$pw(?![a-z])/;

/** The function around a call's last argument, which tells the container the file's link. */
export const CALLER = '$pw';

/** Gives a provider function its token list. */
export const DEFINE_PROPERTIES = 'globalThis.Object.defineProperties';
