// A value that is being followed through the source.
import type ts from 'typescript';
import type { Held } from '../../model/flow.js';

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
  /** It has lost that type on the way. */
  isConverted?: boolean;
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
    value.calls?.map(([, call]) => `${call.getSourceFile().fileName}:${call.end}`),
    [value.orRelative, value.isConverted, value.isDoubtful, value.isInField].map(Number),
  ]);
