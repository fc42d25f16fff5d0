// Plans what a container would build, builds none of it, and collects the faults.
import { nameOf, shortNameOf } from '../catalog.js';
import type { Key } from '../catalog.js';
import type { WireError } from '../error.js';
import { UNKNOWN_KEY, isTypeKey, splitKey } from '../format.js';
import { dotted, isNearMiss } from '../names.js';
import { CYCLE, explain, misconfigured, unknownName } from '../plan/faults.js';
import { allNeedsOf, faultyPlan } from '../plan/plan.js';
import type { Fault, Plan, View } from '../plan/plan.js';
import { planKey } from '../plan/provider.js';
import { planDirect } from '../plan/requests.js';
import { settle } from '../plan/settle.js';
import { createView, viewOf } from '../plan/view.js';
import type { Scope } from '../scope.js';
import type { Token } from '../types.js';

export interface Finding {
  error: WireError;
  /** From a root to the plan at fault. */
  chain: Plan[];
}

/** A view of its own, so that looking leaves no trace in the container's plans. */
function privateView(scope: Scope): View {
  viewOf(scope);
  return createView(scope, scope.parent && privateView(scope.parent));
}

const layersOf = (view: View): View[] => (view.parent ? [view, ...layersOf(view.parent)] : [view]);

const isPlainName = (key: Key): key is string => typeof key === 'string' && !isTypeKey(key);

/** A plain key is a fine alias, unless it is spelt like a type and nothing asks for it. */
function isStrayAlias(view: View, key: Key): boolean {
  if (!isPlainName(key) || !/^\p{Lu}/u.test(shortNameOf(dotted(key)))) return false;
  const asked = [...view.catalog.indexed.values()].flatMap((link) => link[2] ?? []);
  const isTarget = layersOf(view).some((layer) => [...layer.aliases.values()].flat().includes(key));
  if (isTarget || asked.includes(key)) return false;
  return !asked.includes('*') || [...view.catalog.types.values()].some((type) => isNearMiss(key, type.name));
}

function matchesNothing(view: View, setting: string, key: Key): Plan {
  const [code, , fix] = unknownName(
    { ...view, parent: undefined, entries: new Map(), aliases: new Map() },
    key,
  );
  const problem = `this key of ${setting} matches no ${setting === 'aliases' ? 'type' : 'class that the container builds'}`;
  const fault: Fault =
    code === 'NOT_TRANSFORMED'
      ? [code, () => problem, fix]
      : misconfigured(
          problem,
          isPlainName(key) && fix.startsWith('Did') ? fix : 'Correct the name, or remove it.',
        );
  return faultyPlan(view, fault, key);
}

/** One plan for each key of `aliases` and `createArgs` that can have no effect. */
export function planStrayKeys(view: View): Plan[] {
  return layersOf(view).flatMap((layer) => [
    ...[...layer.aliases.keys()]
      .filter((key) => isStrayAlias(view, key))
      .map((key) => matchesNothing(view, 'aliases', key)),
    ...[...layer.createArgs.keys()]
      .filter((key) => (isPlainName(key) ? true : isInterface(view, key)))
      .map((key) => matchesNothing(view, 'createArgs', key)),
  ]);
}

function isInterface(view: View, key: Key): boolean {
  if (typeof key !== 'string') return typeof key === 'symbol';
  const type = view.catalog.types.get(splitKey(key)[0]);
  return !!type && !type.load && !type.fix && !view.faults.has(key);
}

/** Whether a key names a generic class that cannot be built until it has type arguments. */
const isOpenGeneric = (view: View, key: Key): boolean =>
  !!view.catalog.types.get(key)?.defaults?.includes(UNKNOWN_KEY);

/** The plans for the tokens and, if wanted, for all that is configured. */
export function planRoots(scope: Scope, tokens: Token[], withConfigured: boolean): Plan[] {
  const view = privateView(scope);
  const strays = planStrayKeys(view);
  const asked = tokens.map((token) => planDirect(view, token));
  if (!withConfigured) return [...asked, ...strays];
  const keys = new Set(
    layersOf(view).flatMap((layer) => [
      ...[...layer.entries].flatMap(([key, entry]) => ((entry.definition ?? entry.build) ? [key] : [])),
      ...layer.aliases.keys(),
      ...layer.createArgs.keys(),
    ]),
  );
  for (const stray of strays) if (!view.aliases.has(stray.key!)) keys.delete(stray.key!);
  const roots = [...keys].filter((key) => !isOpenGeneric(view, key));
  return [...asked, ...roots.map((key) => settle(view, planKey(view, key, true))), ...strays];
}

/** A value that some scope will set is not missing. */
export const isExpected = (plan: Plan): boolean => plan.missing && plan.needsScope;

/** Reading a variable builds nothing, so it is the one step that a survey runs. */
function environmentFault(plan: Plan): Fault | undefined {
  try {
    plan.create([], undefined as never, false);
    return undefined;
  } catch (error) {
    const { code, message } = error as WireError;
    const [problem, fix] = message.split('.\n');
    return [code, () => problem!.replace(/^T/, 't'), fix!];
  }
}

/** Every independent fault below the roots, each with the first chain that reaches it. */
export function findFaults(roots: Plan[], readsEnvironment: boolean): Finding[] {
  const findings = new Map<unknown, Finding>();
  const report = (identity: unknown, chain: Plan[], fault: Fault): void => {
    if (!findings.has(identity)) findings.set(identity, { error: explain(chain, fault), chain });
  };
  const visited = new Set<Plan>();
  const starts = roots.map((root) => [root]);
  // A lazy need starts a walk of its own, because reaching back through one is no cycle.
  for (const start of starts) {
    const chain = start.slice(0, -1);
    const open = new Set<Plan>();
    const stack: (Plan | undefined)[] = start.slice(-1);
    while (stack.length) {
      const plan = stack.pop();
      if (!plan) open.delete(chain.pop()!);
      else if (open.has(plan)) report(chain.at(-1), [...chain, plan], CYCLE);
      else if (!visited.has(plan) && !isExpected(plan)) {
        visited.add(plan);
        open.add(plan);
        chain.push(plan);
        const fault = plan.kind === 'env' && readsEnvironment ? environmentFault(plan) : plan.fault;
        // Many classes may miss one type, and one definition mends them all.
        if (fault)
          report(
            plan.key !== undefined && !plan.kind ? fault[0] + nameOf(plan.key) : plan,
            [...chain],
            fault,
          );
        if (!plan.opaque)
          for (const later of allNeedsOf(plan).slice(plan.needs.length)) starts.push([...chain, later]);
        stack.push(undefined);
        for (let index = plan.needs.length; index--;) stack.push(plan.needs[index]);
      }
    }
  }
  return [...findings.values()];
}
