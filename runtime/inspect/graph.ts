// The services of a container, and what each needs.
import type { Container } from '../container/container.js';
import type { WireError } from '../core/error.js';
import { fileOfKey, nameOf } from '../core/faults.js';
import type { Lifetime } from '../core/format.js';
import { takeCaller } from '../core/registry.js';
import type { ErrorCode, Token } from '../core/types.js';
import { allNeedsOf, behindAliases, isService, originalOf } from '../plan/plan.js';
import type { Plan } from '../plan/plan.js';
import { toDot, toMermaid } from './diagrams.js';
import { faultAtRunTime, findFaults, isExpected, loopIn } from './findings.js';
import { planRoots } from './roots.js';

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

function kindOf(plan: Plan): GraphNode['kind'] {
  if (plan.kind === 'fault') return isExpected(plan) ? 'expected' : 'missing';
  // No other kind has a key.
  return plan.kind === 'property' ? 'value' : (plan.kind as GraphNode['kind']);
}

function describeNode(id: string, plan: Plan): GraphNode {
  const kind = kindOf(plan);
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
    const label = (isLater ? undefined : plan.parameters?.[index]?.[0]) ?? parameter;
    const isLazy = lazy || (isLater && !plan.opaque);
    if (need.key === undefined) yield* namedNeeds(need, label, isLazy);
    else yield [need, label, isLazy];
  }
}

/** What tells a node from others of the same key. Several plans may stand for one service. */
function variantOf(plan: Plan): unknown {
  const target = behindAliases(plan);
  return isService(target) ? originalOf(target) : target.kind;
}

class Nodes {
  /** The first plan of each node. */
  readonly byPlan = new Map<Plan, GraphNode>();
  private readonly byKey = new Map<unknown, Map<unknown, GraphNode>>();
  private readonly ids = new Set<string>();

  of(plan: Plan): GraphNode {
    if (!this.byKey.has(plan.key)) this.byKey.set(plan.key, new Map());
    const variants = this.byKey.get(plan.key)!;
    const variant = variantOf(plan);
    if (!variants.has(variant)) {
      const node = describeNode(this.freeId(nameOf(plan.key!)), plan);
      variants.set(variant, node);
      this.byPlan.set(plan, node);
    }
    return variants.get(variant)!;
  }

  private freeId(name: string): string {
    let id = name;
    for (let count = 2; this.ids.has(id); count++) id = `${name} (${count})`;
    this.ids.add(id);
    return id;
  }
}

/** The services to blame: the last of the chain or, in a cycle, all that are on it. */
function culpritsIn(chain: Plan[]): Plan[] {
  const isNamed = (plan: Plan): boolean => plan.key !== undefined;
  const loop = loopIn(chain).filter(isNamed);
  return loop[0] ? loop : chain.filter(isNamed).slice(-1);
}

/** The graph below the tokens or, without any, below all that is configured. Builds nothing. */
export const graph = (container: Container, ...tokens: Token[]): Graph =>
  graphOf(container, tokens, !tokens.length);

/** @internal */
export function graphOf(container: Container, tokens: Token[], withConfigured: boolean): Graph {
  const { roots } = planRoots(container, tokens, withConfigured, takeCaller());
  const nodes = new Nodes();
  const rootIds = roots
    .flatMap((root) => (root.key === undefined ? [...namedNeeds(root)].map(([need]) => need) : [root]))
    .map((root) => nodes.of(root).id);
  const edges: GraphEdge[] = [];
  // The map grows as the loop meets new services.
  for (const [plan, node] of nodes.byPlan) {
    for (const [need, parameter, lazy] of namedNeeds(plan)) {
      edges.push({ from: node.id, to: nodes.of(need).id, parameter, lazy });
    }
  }
  const findings = findFaults(roots, faultAtRunTime);
  for (const { chain, error } of findings) {
    for (const { faults } of culpritsIn(chain).map((plan) => nodes.of(plan))) {
      if (!faults.includes(error.code)) faults.push(error.code);
    }
  }

  const data: GraphData = { roots: [...new Set(rootIds)], nodes: [...nodes.byPlan.values()], edges };
  return {
    ...data,
    faults: findings.map(({ error }) => error),
    toMermaid: () => toMermaid(data),
    toDot: () => toDot(data),
  };
}
