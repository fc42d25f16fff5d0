// Classes that Vitest or Jest has replaced with mock functions.
import type { Constructor, Parameter } from '../core/format.js';
import { ownListOf } from '../core/lists.js';

/** A spy still runs the real constructor, and is known by having kept the class's list. */
export const isMock = (constructor: Constructor): boolean =>
  '_isMockFunction' in constructor && !ownListOf(constructor);

/** A mock is given what the container has, and needs none of it. */
export const withDefault = ([name, type, traits]: Parameter): Parameter => [
  name,
  type,
  { absent: 'undefined', ...traits, default: 'new' },
];
