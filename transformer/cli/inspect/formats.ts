// The formats of `plainwire graph`.
import type { WireError } from '../../../runtime/core/error.js';
import { toDot, toMermaid } from '../../../runtime/inspect/diagrams.js';
import type { Graph, GraphEdge } from '../../../runtime/inspect/graph.js';
import { usesColour } from '../../hosts/shared/report.js';
import { SetupError } from '../../model/options.js';
import { toHtml } from '../page/html.js';
import { toTree } from './tree.js';

export interface Drawing extends Graph {
  title: string;
  /** `reason` says why the edge's end was chosen for its start. */
  edges: (GraphEdge & { reason?: string })[];
}

export const asData = ({ code, message, path }: WireError): object => ({
  severity: 'error',
  code,
  message,
  path,
});

/** Each container has services of its own, so the later ones' ids gain their number. */
function merged(drawings: Drawing[]): Drawing {
  const all = drawings.map(({ roots, nodes, edges }, at) => {
    const idOf = (id: string): string => (at ? `${id} [${at + 1}]` : id);
    return {
      roots: roots.map(idOf),
      nodes: nodes.map((node) => ({ ...node, id: idOf(node.id) })),
      edges: edges.map((edge) => ({ ...edge, from: idOf(edge.from), to: idOf(edge.to) })),
    };
  });
  return {
    ...drawings[0]!,
    roots: all.flatMap(({ roots }) => roots),
    nodes: all.flatMap(({ nodes }) => nodes),
    edges: all.flatMap(({ edges }) => edges),
    faults: drawings.flatMap(({ faults }) => faults),
  };
}

/** An edge with a reason has no parameter, so the reason takes that label's place. */
const labelled = (drawing: Drawing): Drawing => ({
  ...drawing,
  edges: drawing.edges.map(({ reason, ...edge }) => ({ ...edge, parameter: edge.parameter ?? reason })),
});

const FORMATS: Record<string, (drawings: Drawing[]) => string> = {
  text: (drawings) =>
    drawings
      .map(
        (one) => (drawings[1] ? `${one.title}:\n` : '') + toTree(labelled(one), usesColour(process.stdout)),
      )
      .join('\n\n'),
  mermaid: (drawings) => toMermaid(labelled(merged(drawings))),
  dot: (drawings) => toDot(labelled(merged(drawings))),
  json(drawings) {
    const { roots, nodes, edges, faults } = merged(drawings);
    return JSON.stringify({ roots, nodes, edges, faults: faults.map(asData) }, null, 2);
  },
  html: (drawings) => toHtml(labelled(merged(drawings)), drawings[0]!.title),
};

export function formatterFor(format = 'text'): (drawings: Drawing[]) => string {
  if (Object.hasOwn(FORMATS, format)) return FORMATS[format]!;
  throw new SetupError(`unknown format "${format}". The formats are ${Object.keys(FORMATS).join(', ')}.`);
}
