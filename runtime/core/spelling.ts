// Tells a misspelt name.
import { shortNameOf } from './keys.js';
import { lastPartOf } from './names.js';

/** Whether two names differ only by case, by folder, or by a slip or two of the fingers. */
export function isNearMiss(name: string, other: string): boolean {
  const within = (slips: number, a: string, b: string): boolean => {
    let same = 0;
    while (a[same] && a[same] === b[same]) same++;
    if (a === b || slips < 1) return a === b;
    const skipping = (inA: number, inB: number): boolean =>
      within(slips - 1, a.slice(same + inA), b.slice(same + inB));
    const isSwap = a[same] === b[same + 1] && a[same + 1] === b[same];
    return skipping(1, 1) || skipping(1, 0) || skipping(0, 1) || (isSwap && skipping(2, 2));
  };
  const short = lastPartOf(name).toLowerCase();
  return within(Math.min(2, (short.length - 1) >> 1), short, shortNameOf(other).toLowerCase());
}
