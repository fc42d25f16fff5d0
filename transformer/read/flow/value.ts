// A value that is being followed through the source.
import type ts from 'typescript';
import type { Held } from '../../model/flow.js';

/** From the least to the most that the build loses sight of. `container` keeps the type, or is generic in it. */
export const POWERS = ['none', 'container', 'ask', 'configure', 'anything'] as const;
export type Power = (typeof POWERS)[number];

/** A step from a value to what it holds: `.name` for a member, and these two. */
export const RESULT = '()';
export const ITEM = '[]';
export const member = (name: string): string => `.${name}`;

export interface Value extends Held {
  /** The steps from the expression to the container. A promise counts as what it gives. */
  path: string[];
  /** The calls that it was passed to and has not come back from. A function returns it only to its own. */
  calls?: [callee: ts.Node, call: ts.Node][];
  /** The last expression that held it under the type `Container`. */
  typedAt?: ts.Node;
  /** What the type that it has had since then allows, and where it got that type. */
  conversion?: { power: Power; place: ts.Node };
  /** Only a member's name suggests that it is here. */
  isDoubtful?: boolean;
  /** The path ends in a field whose uses are followed by name as well. */
  isInField?: boolean;
}

export const within = (step: string, value: Value): Value => ({ ...value, path: [step, ...value.path] });

export const inner = (value: Value): Value => ({ ...value, path: value.path.slice(1) });

/** Equal for values that go the same way from here on. */
export const identityOf = (value: Value): string =>
  JSON.stringify([
    value.container,
    value.path,
    value.conversion?.power,
    value.calls?.map(([, call]) => `${call.getSourceFile().fileName}:${call.end}`),
    [value.orRelative, value.isDoubtful, value.isInField].map(Number),
  ]);
