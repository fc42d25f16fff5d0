// The fixed style and script of the graph's page. Names reach the script only through the DOM.

export const PAGE_STYLE = `
body { margin: 0; display: flex; height: 100vh; font: 14px system-ui, sans-serif; color: #1c2330; }
aside { width: 300px; flex: none; padding: 16px; overflow: auto; border-right: 1px solid #d8dce3; background: #fafbfc; overflow-wrap: anywhere; }
main { flex: 1; position: relative; min-width: 0; }
h1 { font-size: 16px; margin: 0; }
h2 { font-size: 14px; margin: 14px 0 4px; }
p { margin: 8px 0; color: #566072; line-height: 1.9; }
input { width: 100%; box-sizing: border-box; padding: 7px 9px; font: inherit; border: 1px solid #b8bfcb; border-radius: 6px; }
button { font: inherit; color: inherit; cursor: pointer; }
aside button { display: block; width: 100%; padding: 4px 6px; border: 0; border-left: 5px solid var(--fill); margin: 2px 0; background: none; text-align: left; }
aside button:hover, aside button:focus { background: #e9edf3; }
aside .problem { --fill: #c62828; background: #fff0f0; white-space: pre-wrap; font-size: 12px; margin: 6px 0; }
.key { padding: 2px 7px; border-radius: 5px; background: var(--fill); color: #1c2330; white-space: nowrap; }
#picture { width: 100%; height: 100%; display: block; cursor: grab; touch-action: none; user-select: none; }
#fit { position: absolute; top: 12px; right: 12px; padding: 5px 12px; border: 1px solid #b8bfcb; border-radius: 6px; background: #fff; }
.node { cursor: pointer; font: 13px ui-monospace, Menlo, Consolas, monospace; }
.node rect { fill: var(--fill); stroke: #7d8798; }
.node.fault rect { stroke: #c62828; stroke-width: 2; }
.node.chosen rect { stroke: #1c2330; stroke-width: 3; }
.note { font-size: 11px; fill: #454e5e; }
.edge { fill: none; stroke: #8c96a7; stroke-width: 1.2; marker-end: url(#arrow); }
.edge.lazy { stroke-dasharray: 5 4; }
.crowded .edge { stroke: #c6ccd6; }
#scene .edge.chosen { stroke: #1c2330; stroke-width: 2; }
.node.dim { opacity: 0.2; }
.edge.dim { opacity: 0.12; }
`;

export const PAGE_SCRIPT = `
const [picture, scene, search, list] = ['picture', 'scene', 'search', 'list'].map((id) => document.getElementById(id));
const nodes = [...document.querySelectorAll('.node')];
const edges = [...document.querySelectorAll('.edge')].map((path) => ({ path, from: nodes[path.dataset.from], to: nodes[path.dataset.to] }));
const camera = { x: 0, y: 0, scale: 1 };
scene.classList.toggle('crowded', edges.length > 150);

function draw() {
  scene.setAttribute('transform', 'translate(' + camera.x + ' ' + camera.y + ') scale(' + camera.scale + ')');
}

function frame(shown, smallest = 0) {
  if (!shown.length) return;
  const boxes = shown.map((node) => {
    const { e: x, f: y } = node.transform.baseVal[0].matrix;
    return { x, y, right: x + node.firstChild.width.baseVal.value, bottom: y + node.firstChild.height.baseVal.value };
  });
  const [left, top] = ['x', 'y'].map((side) => Math.min(...boxes.map((box) => box[side])));
  const [right, bottom] = ['right', 'bottom'].map((side) => Math.max(...boxes.map((box) => box[side])));
  const { width, height } = picture.getBoundingClientRect();
  const scale = Math.min(1.2, width / (right - left + 80), height / (bottom - top + 80));
  // Too far apart to read together: show the first, and leave the others to the list.
  if (scale < smallest && shown.length > 1) return frame(shown.slice(0, 1));
  Object.assign(camera, { scale, x: (width - (left + right) * scale) / 2, y: (height - (top + bottom) * scale) / 2 });
  draw();
}

function add(tag, text) {
  const element = list.appendChild(document.createElement(tag));
  element.textContent = text;
  return element;
}

function addLink(node, prefix) {
  const button = add('button', (prefix ? prefix + ': ' : '') + node.dataset.name);
  button.className = node.classList[1];
  button.onclick = () => choose(node);
}

function highlight(shown, chosen) {
  const kept = new Set(shown);
  for (const node of nodes) {
    node.classList.toggle('dim', !kept.has(node));
    node.classList.toggle('chosen', node === chosen);
  }
  for (const { path, from, to } of edges) {
    const touches = from === chosen || to === chosen;
    path.classList.toggle('dim', chosen ? !touches : !kept.has(from) || !kept.has(to));
    path.classList.toggle('chosen', touches);
  }
}

function choose(node) {
  const needs = edges.filter(({ from }) => from === node);
  const users = edges.filter(({ to }) => to === node);
  const near = [node, ...needs.map(({ to }) => to), ...users.map(({ from }) => from)];
  highlight(near, node);
  frame(near, 0.6);
  list.replaceChildren();
  add('h2', node.dataset.name);
  add('p', [node.lastChild.textContent, node.dataset.file].filter(Boolean).join(' · '));
  add('h2', 'Needs (' + needs.length + ')');
  for (const { to, path } of needs) addLink(to, path.dataset.parameter);
  add('h2', 'Needed by (' + users.length + ')');
  for (const { from } of users) addLink(from);
}

function filter() {
  const wanted = search.value.trim().toLowerCase();
  const found = nodes.filter((node) => node.dataset.name.toLowerCase().includes(wanted));
  found.sort((a, b) => a.dataset.name.localeCompare(b.dataset.name, 'en', { numeric: true }));
  highlight(found);
  list.replaceChildren();
  if (wanted) add('p', found.length + ' found');
  for (const node of found) addLink(node);
  if (wanted) frame(found, 0.6);
  return found;
}

search.oninput = filter;
search.onkeydown = ({ key }) => {
  const [first] = key === 'Enter' ? filter() : [];
  if (first) choose(first);
};
document.getElementById('fit').onclick = () => frame(nodes);
for (const button of document.querySelectorAll('.problem')) {
  const node = nodes.find((other) => other.dataset.name === button.dataset.name);
  if (node) button.onclick = () => choose(node);
}

picture.addEventListener('wheel', (event) => {
  event.preventDefault();
  const { left, top } = picture.getBoundingClientRect();
  const [x, y] = [event.clientX - left, event.clientY - top];
  const factor = Math.min(Math.exp(-event.deltaY / 400), 3 / camera.scale);
  Object.assign(camera, { scale: camera.scale * factor, x: x - (x - camera.x) * factor, y: y - (y - camera.y) * factor });
  draw();
}, { passive: false });

let dragged = 0;
picture.onpointerdown = () => (dragged = 0);
picture.onpointermove = ({ buttons, movementX, movementY }) => {
  if (!buttons) return;
  dragged += Math.abs(movementX) + Math.abs(movementY);
  camera.x += movementX;
  camera.y += movementY;
  draw();
};
picture.onclick = ({ target }) => {
  const node = target.closest('.node');
  if (dragged > 4) return;
  if (node) choose(node);
  else filter();
};

filter();
frame(nodes);
`;
