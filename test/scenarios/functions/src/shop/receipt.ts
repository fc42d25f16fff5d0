import type { Log } from 'kit';
import type { Reaction } from '../reactions.js';

/** @provides */
export const receipt =
  (log: Log): Reaction =>
  () =>
    `sends a receipt, says ${log.prefix}`;

/** @provides */
export default function thanks(): Reaction {
  return () => 'says thanks';
}
