// A scope's configuration that a parent's singleton will not see, although nobody declared it a singleton.
import { briefly, describe, nameOf } from '../core/faults.js';
import { isTypeKey } from '../core/keys.js';
import { classOf } from '../core/tables.js';
import type { Key } from '../core/tables.js';
import { exactKey, listOf, typeOf, typeOfClass } from '../core/wiring.js';
import { argumentsFor, headOf, ownerOf } from '../plan/config.js';
import { asLiteral } from '../plan/advice.js';
import { allNeedsOf } from '../plan/plan.js';
import type { Plan, Planner } from '../plan/plan.js';
import type { WarningRule } from './warning.js';

function isDeclaredSingleton({ wiring, tags }: Planner, { key, lifetime, definition }: Plan): boolean {
  if (lifetime !== 'singleton') return false;
  if (definition?.lifetime) return true;
  const type = typeof key === 'function' ? typeOfClass(wiring, key) : typeOf(wiring, headOf(key!));
  const constructor = typeof key === 'function' ? key : classOf(type);
  return !!tags && !!constructor && !!listOf(wiring, constructor, type)?.lifetime;
}

/** The kinds that have no key, and yet stand for something that was found. */
const PROVIDED: (Plan['kind'] | undefined)[] = ['lazy', 'env', 'container'];

/** The types of the optional parameters that the class is built without. */
function absentTypes(planner: Planner, { key, parameters = [], needs }: Plan): Key[] {
  if (key === undefined) return [];
  const args = argumentsFor(planner, key) ?? {};
  if (typeof args === 'function' || Array.isArray(args)) return [];
  return parameters.flatMap(([name, type, traits], index) => {
    const need = needs[index];
    // Its `Config`, had the parent had one.
    if (traits?.section && !traits.default && !Object.hasOwn(args, name)) return [traits.section[0]];
    const isAbsent =
      traits?.absent &&
      !Object.hasOwn(args, name) &&
      need?.key === undefined &&
      !PROVIDED.includes(need?.kind);
    return isAbsent && !traits.inject && isTypeKey(type) ? [exactKey(planner.wiring, type)] : [];
  });
}

/** Each key that goes into the singleton, with the way to it. Another singleton answers for its own. */
function keysTakenBy(planner: Planner, singleton: Plan): [Key, Plan[]][] {
  const taken: [Key, Plan[]][] = [];
  const ways = new Map<Plan, Plan[]>([[singleton, []]]);
  for (const [plan, way] of ways) {
    if (plan !== singleton && plan.key !== undefined) taken.push([plan.key, way]);
    if (plan !== singleton && plan.lifetime === 'singleton') continue;
    for (const key of absentTypes(planner, plan)) taken.push([key, way]);
    for (const need of allNeedsOf(plan)) if (!ways.has(need)) ways.set(need, [...way, need]);
  }
  return taken;
}

/** Any of them would make the singleton scoped, if it were scoped itself. */
function keysBelow(singleton: Plan): Key[] {
  const plans = new Set([singleton]);
  for (const plan of plans) for (const need of allNeedsOf(plan)) plans.add(need);
  return [...plans].flatMap(({ key }) => key ?? []);
}

export const ignoredOverrides: WarningRule = (plan, planner, chain) => {
  const { key, kind, lifetime, home, broken } = plan;
  if (key === undefined || kind !== 'class' || lifetime !== 'singleton' || broken) return [];
  if (home >= planner.depth) return [];
  const overridden = keysTakenBy(planner, plan).filter(([taken]) => ownerOf(planner, taken).depth > home);
  if (!overridden[0] || chain().some((step) => isDeclaredSingleton(planner, step))) return [];
  return overridden.map(([taken, below]) => ({
    problem: `${describe(key)} will not get this scope's ${briefly(taken)}: it is a singleton, which the parent container builds`,
    fix: `Call scoped(${asLiteral(planner, taken)}) on the parent, so that each scope builds what needs it; or tag ${briefly(key)} @singleton if it is to be shared.`,
    below,
    identity: `override ${nameOf(taken)}`,
    restsOn: [taken, ...keysBelow(plan)],
  }));
};
