// What following a value needs to know of the project.
import type { ReadContext } from '../context/context.js';
import type { References } from './references.js';
import type { Targets } from './targets.js';

export interface Surroundings {
  context: ReadContext;
  references: References;
  targets: Targets;
  /** The source files that the package's users can import. */
  entries: Set<string>;
}
