// The doc-comment tags that plainwire defines.

export const LIFETIME_TAGS = ['singleton', 'scoped', 'transient'];

export const BUILT_IN_TAGS = [
  ...LIFETIME_TAGS,
  'primary',
  'providedIn',
  'inject',
  'env',
  'fresh',
  'ignoreInject',
  'factory',
];

/** Other tools use these words too, so they count only on a class, and a project may claim them as its own. */
export const LIST_TAGS = ['key', 'order'];

/**
 * These came after doc comments and the `tags` option could already use the same words. So a project's own
 * tag wins over one of them, and in a sentence or in the wrong place it never fails a build.
 */
export const YIELDING_TAGS = ['init', 'provides'];
