// A graph as an indented tree.
import type { WireError } from '../../../runtime/core/error.js';
import { notesOn } from '../../../runtime/inspect/diagrams.js';
import type { Graph, GraphEdge } from '../../../runtime/inspect/graph.js';
import { RED, paint } from '../../hosts/shared/report.js';
import { append } from '../../model/append.js';

/** A name may hold anything, and a terminal would obey control characters. */
const printable = (text: string): string => text.replace(/\p{Cc}/gu, '?');

export const faultText = ({ code, message }: WireError, colour: boolean): string =>
  `${paint(code, RED, colour)}: ${message.split('\n').map(printable).join('\n')}`;

export function toTree({ roots, nodes, edges, faults }: Graph, colour: boolean): string {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const below = new Map<string, GraphEdge[]>();
  for (const edge of edges) append(below, edge.from, edge);
  const needed = new Set(edges.map(({ to }) => to));
  const shown = new Set<string>();
  const lines: string[] = [];

  const show = (id: string, lead: string, indent: string, edge?: GraphEdge): void => {
    const node = byId.get(id)!;
    const needs = below.get(id) ?? [];
    const isRepeat = shown.has(id) && needs.length > 0;
    const notes = [notesOn(node), edge?.lazy && 'lazy', isRepeat && 'see above'].filter(Boolean).join(', ');
    const label = printable(`${edge?.parameter ? `${edge.parameter}: ` : ''}${id} (${notes})`);
    lines.push(lead + paint(label, RED, colour && node.faults.length > 0));
    shown.add(id);
    if (isRepeat) return;
    needs.forEach((need, index) => {
      const isLast = index === needs.length - 1;
      show(need.to, indent + (isLast ? '└─ ' : '├─ '), indent + (isLast ? '   ' : '│  '), need);
    });
  };
  for (const id of [...roots.filter((root) => !needed.has(root)), ...roots])
    if (!shown.has(id)) show(id, '', '');

  if (!lines[0])
    lines.push(
      'Nothing is configured or asked for. Name the services to show, as in "plainwire graph Signup".',
    );
  for (const fault of faults) lines.push('', faultText(fault, colour));
  return lines.join('\n');
}
