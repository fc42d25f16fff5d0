// A graph as one HTML file that needs no network: the data, dagre, and the scripts of this folder.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { COLOURS, colourGroupOf, notesOn } from '../../../runtime/inspect/diagrams.js';
import type { Graph, GraphNode } from '../../../runtime/inspect/graph.js';
import { count } from '../../hosts/shared/terminal.js';
import panel from './panel.browser.js' with { type: 'text' };
import picture from './picture.browser.js' with { type: 'text' };
import style from './style.css' with { type: 'text' };
import views from './views.browser.js' with { type: 'text' };

const escape = (text: string): string =>
  text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

const inline = (module: string): string => `data:text/javascript,${encodeURIComponent(module)}`;

/** Its browser build, with the licence that a copy must carry. */
function dagreScript(): string {
  const dist = dirname(createRequire(import.meta.url).resolve('@dagrejs/dagre'));
  const licence = readFileSync(join(dist, '../LICENSE'), 'utf8');
  const code = readFileSync(join(dist, 'dagre.min.js'), 'utf8').replace(/^\/\/# sourceMappingURL.*/m, '');
  return `/* dagre and graphlib\n${licence}*/\n${code}`;
}

/** `mail.smtp.Client` is in `mail.smtp`, and `Repo<users.User>` in none. */
function folderOf({ name }: GraphNode): string {
  const [head = ''] = name.split('<');
  return head.slice(0, Math.max(0, head.lastIndexOf('.'))) || '(top)';
}

function dataFor({ nodes, edges, faults }: Graph): string {
  const data = {
    nodes: nodes.map((node) => {
      const { id, file, opaque } = node;
      return { id, file, opaque, folder: folderOf(node), note: notesOn(node), colour: colourGroupOf(node) };
    }),
    edges,
    faults: faults.map(({ code, message, path }) => {
      const culprits = path.flatMap((name) =>
        nodes.filter((node) => node.name === name && node.faults.includes(code)),
      );
      return { code, message, path, at: culprits.at(-1)?.id };
    }),
  };
  // No name can then end the script element.
  return JSON.stringify(data).replaceAll('<', '\\u003c');
}

export function toHtml(graph: Graph, title: string): string {
  const colours = Object.entries(COLOURS).map(([group, colour]) => `.${group} { --fill: ${colour}; }`);
  const legend = Object.keys(COLOURS).map(
    (group) => `<span class="key ${group}">${group === 'other' ? 'alias or value' : group}</span>`,
  );
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escape(title)} · plainwire</title>
<link rel="icon" href="data:,">
<style>${style}${colours.join('\n')}</style>
<aside>
<header>
<h1>${escape(title)}</h1>
<p>${count(graph.nodes.length, 'service')}, ${count(graph.faults.length, 'fault')}</p>
<input type="search" id="search" placeholder="Search services" aria-label="Search services" autofocus>
<p>${legend.join(' ')}</p>
</header>
<div id="list"></div>
</aside>
<main>
<nav>
<span id="caption"></span>
<button id="folders">Folders</button>
<button id="all">All services</button>
<button id="fit">Fit</button>
</nav>
<svg id="picture" role="img" aria-label="Dependency graph">
<marker id="arrow" viewBox="0 0 10 10" refX="10" refY="5" markerWidth="9" markerHeight="9" markerUnits="userSpaceOnUse" orient="auto"><path d="M0 0L10 5L0 10z" fill="context-stroke"/></marker>
<g id="scene"></g>
</svg>
</main>
<script type="application/json" id="data">${dataFor(graph)}</script>
<script>${dagreScript()}</script>
<script type="importmap">${JSON.stringify({ imports: { '#views': inline(views), '#picture': inline(picture) } })}</script>
<script type="module">${panel}</script>
</html>
`;
}
