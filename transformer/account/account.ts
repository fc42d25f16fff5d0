// All that the build knows of one root container and its scopes, as plain data.
import type { Escape, Placement } from '../model/flow.js';
import type { CallSite, Model } from '../model/model.js';
import { byTime, loadOrderAround, outermostBody, placesOf, runTogether } from './order.js';
import { configures, isExact, mayChangeAnything, spanOfStep } from './steps.js';
import type { Step, Use } from './steps.js';

/** The call that makes a container, and where it runs. */
interface Creation {
  site: CallSite;
  places: Placement[];
}

/** Those of a container and its ancestors, the root first. */
export type Lineage = Creation[];

export interface AccountedEscape extends Pick<Escape, 'span' | 'reason' | 'onlyAsks'> {
  /** Which container of the account; `undefined` if that may be any. */
  container?: string;
  /** Absent for an export of the package. */
  places?: Placement[];
}

export interface Account {
  root: CallSite;
  /** The root's, then that of each scope whose parent is known. */
  lineages: Lineage[];
  /** Those with the same outermost body are in the order that they run. */
  steps: Step[];
  /** With the steps that could change anything. */
  escapes: AccountedEscape[];
}

/** `asked` is asked from outside: unseen code makes requests, and cannot configure. */
export type Openness = 'closed' | 'asked' | 'open';

export const opennessOf = (escapes: AccountedEscape[]): Openness =>
  escapes.some(({ onlyAsks }) => !onlyAsks) ? 'open' : escapes[0] ? 'asked' : 'closed';

/** Modules that configure another module's container have an order only as parts of one program. */
function placerFor(model: Model, root: CallSite, uses: Use[]): (places: Placement[]) => Placement[] {
  const home = outermostBody(placesOf(model, root));
  const isInProgram = (body: string): boolean => model.files.get(body)?.isTest === false;
  const spansModules = uses.some(({ site, places }) => {
    const body = outermostBody(places);
    return body !== home && isInProgram(body) && site.actions.some((action) => configures({ action }));
  });
  const order = spansModules && isInProgram(home) ? loadOrderAround(model, home) : undefined;
  return (places) => [
    ...places,
    ...(order?.has(outermostBody(places)) ? [order.get(outermostBody(places))!] : []),
  ];
}

function stepsOf(use: Use, creation: Creation | undefined): Step[] {
  const { site, places, isExclusive } = use;
  // A subclass's constructor may do anything with its arguments.
  const isOwnOption = site === creation?.site && !site.creates!.isSubclass;
  const follows = !!creation && site !== creation.site && isExclusive && runTogether(places, creation.places);
  return site.actions.map((action) => ({
    ...use,
    action,
    isSure: (isOwnOption || follows) && isExact(action),
  }));
}

function escapeAt(step: Step): AccountedEscape[] {
  if (step.isSure || !configures(step) || !mayChangeAnything(step)) return [];
  const { action, container, places } = step;
  const reason = isExact(action)
    ? 'a call that may or may not run changes its settings'
    : 'it is given configuration that is known only at run time';
  return [{ span: spanOfStep(step), reason, container, places }];
}

/** `parents` has the parent of each scope for which that is known. */
export function createAccount(
  model: Model,
  root: CallSite,
  parents: Map<CallSite, CallSite>,
  uses: Use[],
  escapes: AccountedEscape[],
): Account {
  const placed = placerFor(model, root, uses);
  const creationAt = (site: CallSite): Creation => ({ site, places: placed(placesOf(model, site)) });
  const lineages = [[creationAt(root)]];
  for (const lineage of lineages) {
    for (const [scope, parent] of parents)
      if (parent === lineage.at(-1)!.site) lineages.push([...lineage, creationAt(scope)]);
  }
  const creations = new Map(lineages.map((lineage) => [lineage.at(-1)!.site.id, lineage.at(-1)!]));
  const known = (container: string | undefined): string | undefined =>
    creations.get(container ?? '')?.site.id;

  const placedUses = uses.map((use) => ({
    ...use,
    container: known(use.container),
    places: placed(use.places),
  }));
  const bodies = new Map(placedUses.map(({ places }, at) => [outermostBody(places), at]));
  const rankOf = ({ places }: Use): number => bodies.get(outermostBody(places))!;
  const steps = placedUses
    .sort((a, b) => rankOf(a) - rankOf(b) || byTime(a.places, b.places))
    .flatMap((use) => stepsOf(use, creations.get(use.container ?? '')));
  const all = [
    ...escapes.map((escape) => ({
      ...escape,
      container: known(escape.container),
      places: escape.places && placed(escape.places),
    })),
    ...steps.flatMap(escapeAt),
  ];
  const byPlace = new Map(
    all.map((escape) => [JSON.stringify([escape.span, escape.container, escape.onlyAsks]), escape]),
  );
  return { root, lineages, steps, escapes: [...byPlace.values()] };
}
