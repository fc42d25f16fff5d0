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
