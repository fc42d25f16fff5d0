// What a rule says of wiring that runs, but probably not as its author meant.
import type { Key } from '../core/tables.js';
import type { Plan, Planner } from '../plan/plan.js';

export interface Warning {
  /** What will happen, without a full stop. */
  problem: string;
  /** The two edits that settle it. */
  fix: string;
  /** The plans that lead on from the one that was examined, for the chain in the message. */
  below?: Plan[];
  /** The same for all warnings that one edit would settle. By default, `problem`. */
  identity?: string;
  /** The build stays silent if code that it cannot follow may configure one of these. */
  restsOn?: Key[];
  /** Where the build reports it, if not at the request. */
  parameter?: [classKey: string, name: string];
}

/**
 * Examines one plan that has no fault. `planner` is that of the container which was asked, and
 * `chain` gives the way from the request to the plan, the plan included.
 */
export type WarningRule = (plan: Plan, planner: Planner, chain: () => Plan[]) => Warning[];
