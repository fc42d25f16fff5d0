// The services of a container, and what each needs.
import { nameOf } from '../catalog.js';
import type { Key } from '../catalog.js';
import type { Container } from '../container.js';
import type { WireError } from '../error.js';
import type { Lifetime } from '../format.js';
import { fileOfKey } from '../plan/faults.js';
import { allNeedsOf } from '../plan/plan.js';
import type { Plan } from '../plan/plan.js';
import { scopeOf } from '../scope.js';
import type { ErrorCode, Token } from '../types.js';
import { toDot, toMermaid } from './diagrams.js';
import { findFaults, isExpected, planRoots } from './survey.js';

export interface GraphNode {
  /** The name, with a number added if another node has the same one. */
  id: string;
  name: string;
  /** `expected` is a value that each scope will set; `missing` has no usable provider. */
  kind: 'class' | 'factory' | 'value' | 'alias' | 'expected' | 'missing';
  lifetime?: Lifetime;
  file?: string;
  /** A factory or callback decides what it needs, so its edges may be incomplete. */
  opaque: boolean;
  /** The codes of the faults that lie here. */
  faults: ErrorCode[];
}

export interface GraphEdge {
  from: string;
  to: string;
  parameter?: string;
  /** Resolved after construction, as with `() => T`. */
  lazy: boolean;
}

export interface GraphData {
  /** The ids of what was asked about. */
  roots: string[];
  nodes: GraphNode[];
  edges: GraphEdge[];
}

export interface Graph extends GraphData {
  faults: WireError[];
  toMermaid(): string;
  toDot(): string;
}

function describeNode(id: string, plan: Plan): GraphNode {
  const kind = (plan.kind as GraphNode['kind'] | undefined) ?? (isExpected(plan) ? 'expected' : 'missing');
  const isBuilt = kind === 'class' || kind === 'factory';
  return {
    id,
    name: nameOf(plan.key!),
    kind,
    lifetime: isBuilt ? plan.lifetime : kind === 'expected' ? 'scoped' : undefined,
    file: fileOfKey(plan.key!),
    opaque:
      kind === 'factory' ||
      !!plan.opaque ||
      !!plan.definition?.extenders ||
      plan.needs.some((need) => need.kind === 'computed'),
    faults: [],
  };
}

/** The services that a plan needs, looking through the glue between them. */
function* namedNeeds(
  plan: Plan,
  parameter?: string,
  lazy = false,
): Generator<[Plan, string | undefined, boolean]> {
  for (const [index, need] of allNeedsOf(plan).entries()) {
    const isLater = index >= plan.needs.length;
    if (isLater && plan.opaque && need.missing) continue;
    const label = parameter ?? (isLater ? undefined : plan.parameters?.[index]?.[0]);
    const isLazy = lazy || (isLater && !plan.opaque);
    if (need.key === undefined) yield* namedNeeds(need, label, isLazy);
    else yield [need, label, isLazy];
  }
}

/** The graph below the tokens or, without any, below all that is configured. Builds nothing. */
export const graph = (container: Container, ...tokens: Token[]): Graph =>
  graphOf(container, tokens, !tokens.length);

/** @internal */
export function graphOf(container: Container, tokens: Token[], withConfigured: boolean): Graph {
  const roots = planRoots(scopeOf(container), tokens, withConfigured);
  const nodes = new Map<Plan, GraphNode>();
  const unprovided = new Map<Key, GraphNode>();
  const ids = new Set<string>();
  const nodeFor = (plan: Plan): GraphNode => {
    // A miss is planned anew for each parameter, but is one node.
    const known = nodes.get(plan) ?? (plan.kind ? undefined : unprovided.get(plan.key!));
    if (known) return known;
    let id = nameOf(plan.key!);
    for (let count = 2; ids.has(id); count++) id = `${nameOf(plan.key!)} (${count})`;
    ids.add(id);
    const node = describeNode(id, plan);
    nodes.set(plan, node);
    if (!plan.kind) unprovided.set(plan.key!, node);
    return node;
  };

  const rootIds = roots
    .flatMap((root) => (root.key === undefined ? [...namedNeeds(root)].map(([need]) => need) : [root]))
    .map((root) => nodeFor(root).id);
  const edges: GraphEdge[] = [];
  for (const [plan, node] of nodes) {
    for (const [need, parameter, lazy] of namedNeeds(plan)) {
      edges.push({ from: node.id, to: nodeFor(need).id, parameter, lazy });
    }
  }
  const findings = findFaults(roots, true);
  for (const { chain, error } of findings) {
    const named = chain.filter((plan) => plan.key !== undefined);
    const loop = named.slice(named.indexOf(named.at(-1)!), -1);
    for (const plan of loop[0] ? loop : named.slice(-1)) nodeFor(plan).faults.push(error.code);
  }

  const data: GraphData = { roots: [...new Set(rootIds)], nodes: [...nodes.values()], edges };
  return {
    ...data,
    faults: findings.map(({ error }) => error),
    toMermaid: () => toMermaid(data),
    toDot: () => toDot(data),
  };
}
