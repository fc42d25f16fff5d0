// A graph as one HTML file that needs no network. It is laid out here, so the page opens at once.
import dagre from '@dagrejs/dagre';
import { COLOURS, colourGroupOf, notesOn } from '../../runtime/inspect/diagrams.js';
import type { Graph } from '../../runtime/inspect/graph.js';
import { PAGE_SCRIPT, PAGE_STYLE } from './html-page.js';
import { count } from './terminal.js';

const escape = (text: string): string =>
  text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

const CHARACTER_WIDTH = 7.9;
const NOTE_CHARACTER_WIDTH = 6.7;
const PADDING = 12;
const NODE_HEIGHT = 44;
/** Above this, routing edges around the nodes takes too long and makes the picture too tall. */
const MAX_ROUTED_EDGES = 150;

interface Box {
  x: number;
  y: number;
  width: number;
}

interface Point {
  x: number;
  y: number;
}

/** For each service, the edge from its deepest user. A cycle is cut where it closes. */
function treeEdges({ nodes, edges }: Graph, numberOf: Map<string, number>): [number, number][] {
  const pairs = edges.map(({ from, to }): [number, number] => [numberOf.get(from)!, numberOf.get(to)!]);
  const users = nodes.map((): number[] => []);
  for (const [from, to] of pairs) users[to]!.push(from);
  const depths: (number | undefined)[] = [];
  const kept: [number, number][] = [];
  const depthOf = (node: number): number => {
    if (depths[node] === undefined) {
      depths[node] = -1;
      const deepest = users[node]!.filter((user) => depthOf(user) >= 0).sort(
        (a, b) => depths[b]! - depths[a]!,
      )[0];
      depths[node] = deepest === undefined ? 0 : depths[deepest]! + 1;
      if (deepest !== undefined) kept.push([deepest, node]);
    }
    return depths[node]!;
  };
  nodes.forEach((_, node) => depthOf(node));
  return kept;
}

function layOut(
  graph: Graph,
  numberOf: Map<string, number>,
): { boxes: Box[]; via: (from: number, to: number) => Point[] } {
  const layout = new dagre.graphlib.Graph();
  layout.setGraph({ rankdir: 'LR', nodesep: 14, edgesep: 8, ranksep: 70 });
  graph.nodes.forEach((node, number) => {
    const width =
      Math.max(node.name.length * CHARACTER_WIDTH, notesOn(node).length * NOTE_CHARACTER_WIDTH) + 2 * PADDING;
    layout.setNode(String(number), { width: Math.ceil(width), height: NODE_HEIGHT });
  });
  // In a large graph each service is placed by its deepest user alone, and the other edges run straight.
  const placing =
    graph.edges.length > MAX_ROUTED_EDGES
      ? treeEdges(graph, numberOf)
      : graph.edges.map(({ from, to }) => [numberOf.get(from), numberOf.get(to)]);
  for (const [from, to] of placing) if (from !== to) layout.setEdge(String(from), String(to), {});
  dagre.layout(layout);
  return {
    boxes: graph.nodes.map((_, number) => layout.node(String(number)) as Box),
    via: (from, to) =>
      ((layout.edge(String(from), String(to)) as { points?: Point[] } | undefined)?.points ?? []).slice(
        1,
        -1,
      ),
  };
}

function curve(points: Point[]): string {
  const at = (x: number, y: number): string => `${Math.round(x)} ${Math.round(y)}`;
  return points
    .map(({ x, y }, index) => {
      const last = points[index - 1];
      const bend = last ? Math.max(Math.abs(x - last.x) / 2, x < last.x ? 60 : 0) : 0;
      return last ? `C${at(last.x + bend, last.y)} ${at(x - bend, y)} ${at(x, y)}` : `M${at(x, y)}`;
    })
    .join('');
}

export function toHtml(graph: Graph, title: string): string {
  const numberOf = new Map(graph.nodes.map(({ id }, number) => [id, number]));
  const { boxes, via } = layOut(graph, numberOf);
  const edges = graph.edges.map(({ from, to, parameter = '', lazy }) => {
    const [start, end] = [numberOf.get(from)!, numberOf.get(to)!];
    const [a, b] = [boxes[start]!, boxes[end]!];
    const points = [
      { x: a.x + a.width / 2, y: a.y },
      ...(b.x > a.x
        ? via(start, end).filter(({ x }) => x > a.x + a.width / 2 + 30 && x < b.x - b.width / 2 - 50)
        : []),
      { x: b.x - b.width / 2, y: b.y },
    ];
    return `<path class="edge${lazy ? ' lazy' : ''}" data-from="${start}" data-to="${end}" data-parameter="${escape(parameter)}" d="${curve(points)}"/>`;
  });
  const nodes = graph.nodes.map((node, number) => {
    const { x, y, width } = boxes[number]!;
    return (
      `<g class="node ${colourGroupOf(node)}" data-name="${escape(node.id)}" data-file="${escape(node.file ?? '')}" transform="translate(${Math.round(x - width / 2)} ${Math.round(y - NODE_HEIGHT / 2)})">` +
      `<rect width="${width}" height="${NODE_HEIGHT}" rx="7"/><text x="${PADDING}" y="19">${escape(node.name)}</text>` +
      `<text class="note" x="${PADDING}" y="35">${notesOn(node)}</text></g>`
    );
  });
  const faults = graph.faults.map(
    ({ code, message, path }) =>
      `<button class="problem" data-name="${escape(path.at(-1) ?? '')}"><b>${code}</b> ${escape(message)}</button>`,
  );
  const colours = Object.entries(COLOURS).map(([group, colour]) => `.${group}{--fill:${colour}}`);
  const legend = Object.keys(COLOURS).map(
    (group) => `<span class="key ${group}">${group === 'other' ? 'alias or value' : group}</span>`,
  );
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escape(title)} · plainwire</title>
<link rel="icon" href="data:,">
<style>${PAGE_STYLE}${colours.join('')}</style>
<aside>
<h1>${escape(title)}</h1>
<p>${count(graph.nodes.length, 'service')}, ${count(graph.faults.length, 'fault')}</p>
<input type="search" id="search" placeholder="Search services" aria-label="Search services" autofocus>
<p>${legend.join(' ')}</p>
${faults.join('\n')}
<div id="list"></div>
</aside>
<main>
<svg id="picture" role="img" aria-label="Dependency graph">
<marker id="arrow" viewBox="0 0 10 10" refX="10" refY="5" markerWidth="9" markerHeight="9" markerUnits="userSpaceOnUse" orient="auto"><path d="M0 0L10 5L0 10z" fill="context-stroke"/></marker>
<g id="scene">
${edges.join('\n')}
${nodes.join('\n')}
</g>
</svg>
<button id="fit">Fit</button>
</main>
<script>${PAGE_SCRIPT}</script>
</html>
`;
}
