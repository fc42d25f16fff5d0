// A graph as Mermaid or Graphviz text. Names appear only inside escaped labels, never as ids.
import type { GraphData, GraphNode } from './graph.js';

export const COLOURS = {
  singleton: '#cfe3ff',
  scoped: '#c9f0d3',
  transient: '#ffe9b8',
  other: '#ececec',
  fault: '#ff9c9c',
} as const;

export const colourGroupOf = (node: GraphNode): keyof typeof COLOURS =>
  node.faults[0] ? 'fault' : (node.lifetime ?? 'other');

/** What is worth saying about a node beside its name. */
export const notesOn = (node: GraphNode): string =>
  [node.lifetime, node.kind !== 'class' && node.kind, node.opaque && 'opaque', ...node.faults]
    .filter(Boolean)
    .join(', ');

const numbering = ({ nodes }: GraphData): Map<string, string> =>
  new Map(nodes.map((node, index) => [node.id, `n${index}`]));

export function toMermaid(data: GraphData): string {
  const ids = numbering(data);
  const escape = (text: string): string =>
    text
      .replace(/\p{Cc}/gu, ' ')
      // Mermaid finds formulas and icons even in escaped text. An invisible joiner hides them.
      .replace(/\$(?=\$)|:(?=fa-)/g, '$&\u2060')
      .replace(/[^\p{L}\p{N} .,]/gu, (character) => `#${character.codePointAt(0)};`);
  return [
    'flowchart LR',
    ...data.nodes.map(
      (node) => `  ${ids.get(node.id)}["${escape(node.name)}<br/>${notesOn(node)}"]:::${colourGroupOf(node)}`,
    ),
    ...data.edges.map(
      ({ from, to, parameter, lazy }) =>
        `  ${ids.get(from)} ${lazy ? '-.->' : '-->'}${parameter ? `|"${escape(parameter)}"|` : ''} ${ids.get(to)}`,
    ),
    ...Object.entries(COLOURS).map(([group, colour]) => `  classDef ${group} fill:${colour},color:#111`),
    '',
  ].join('\n');
}

export function toDot(data: GraphData): string {
  const ids = numbering(data);
  const escape = (text: string): string =>
    text
      .replace(/["\\]/g, '\\$&')
      .replaceAll('&', '&amp;')
      .replace(/\p{Cc}/gu, ' ');
  return [
    'digraph plainwire {',
    '  rankdir=LR;',
    '  node [shape=box, style="rounded,filled"];',
    ...data.nodes.map(
      (node) =>
        `  ${ids.get(node.id)} [label="${escape(node.name)}\\n${notesOn(node)}", fillcolor="${COLOURS[colourGroupOf(node)]}"];`,
    ),
    ...data.edges.map(
      ({ from, to, parameter, lazy }) =>
        `  ${ids.get(from)} -> ${ids.get(to)} [label="${escape(parameter ?? '')}"${lazy ? ', style=dashed' : ''}];`,
    ),
    '}',
    '',
  ].join('\n');
}
