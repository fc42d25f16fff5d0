// Where a project's containers go, as plain data. A container's id is that of the call site which makes it.
import type { Span } from './span.js';

/** Where a piece of code stands, as far as that decides when it runs. */
export interface Placement {
  span: Span;
  /** The function that it stands in, or else its file's path. */
  body: string;
  /** It runs exactly once, whenever that body runs. */
  unconditional: boolean;
}

/** Stands for a value that has the type `Container` and cannot be traced to where it was made. */
export const UNTRACED = 'untraced';

/** A container that an expression may hold. */
export interface Held {
  container: string;
  /** Or else its root, or any scope of that root, as with the argument of a factory. */
  orRelative?: boolean;
}

/** A use of a container after which code that the build cannot see may call it. */
export interface Escape extends Held {
  span: Span;
  /** What happens to the container there, as a clause. */
  reason: string;
  /** That code has a type whose members can only ask. */
  onlyAsks?: boolean;
  /** Absent for an export of the package, which others get only when its modules have loaded. */
  placement?: Placement;
}

export interface Flow {
  /** By call site, the containers that it may act on. */
  receivers: Map<string, Held[]>;
  escapes: Escape[];
  /** The containers that an untraced value may be, or be a relative of. */
  passedAround: Set<string>;
  /** By the body of each function that is called from exactly one place, that call. */
  onlyCalls: Map<string, Placement>;
}
