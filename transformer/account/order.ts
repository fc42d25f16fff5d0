// When one piece of code runs, compared with another. Each is given by its places: its own, then that of
// each call which alone leads to it.
import type { Placement } from '../model/flow.js';
import type { Model } from '../model/model.js';

/** The body in which modules stand, in the order that they load. */
const PROGRAM = '';

export function placesOf({ flow }: Model, placement: Placement): Placement[] {
  const places = new Set([placement]);
  for (const { body } of places) if (flow.onlyCalls.has(body)) places.add(flow.onlyCalls.get(body)!);
  return [...places];
}

export const outermostBody = (places: Placement[]): string => places.at(-1)!.body;

/** Negative if `a` runs first. Both must have the same outermost body. */
export function byTime(a: Placement[], b: Placement[]): number {
  for (let depth = 1; depth <= Math.min(a.length, b.length); depth++) {
    const difference = a.at(-depth)!.span.end - b.at(-depth)!.span.end;
    if (difference) return difference;
  }
  return b.length - a.length;
}

/** Whether each runs exactly once, whenever the nearest body that has both runs. */
export function runTogether(a: Placement[], b: Placement[]): boolean {
  const shared = a.find(({ body }) => b.some((other) => other.body === body))?.body;
  const isUnconditional = (places: Placement[]): boolean =>
    places
      .slice(0, places.findIndex(({ body }) => body === shared) + 1)
      .every((place) => place.unconditional);
  return shared !== undefined && isUnconditional(a) && isUnconditional(b);
}

/** The only file that leads to this one and that nothing imports. With two, each may configure in its own way. */
function onlyEntryTo({ files }: Model, path: string): string | undefined {
  const program = [...files.values()].filter(({ isTest }) => !isTest);
  const importersOf = (target: string): string[] =>
    program.flatMap((file) => ([...file.imports.values()].includes(target) ? file.path : []));
  const leading = new Set([path]);
  const entries: string[] = [];
  for (const file of leading) {
    const importers = importersOf(file);
    if (!importers[0]) entries.push(file);
    for (const importer of importers) leading.add(importer);
  }
  return entries[1] ? undefined : entries[0];
}

/** By path, the place of each module in the one program that loads this file. Empty if there are several. */
export function loadOrderAround(model: Model, path: string): Map<string, Placement> {
  const order = new Map<string, Placement>();
  const entry = onlyEntryTo(model, path);
  const started = new Set([entry]);
  const stack = entry ? [entry] : [];
  while (stack[0]) {
    const file = stack.at(-1)!;
    const next = model.queries.moduleLoad(file).imports.find((imported) => !started.has(imported));
    started.add(next);
    if (next) stack.push(next);
    else {
      const span = { file: stack.pop()!, start: order.size, end: order.size };
      order.set(file, { span, body: PROGRAM, unconditional: true });
    }
  }
  return order;
}
