// Lays a view out with dagre, draws it, and lets it be moved and zoomed.
import { groupBy } from '#views';

const CHARACTER_WIDTH = 7.9;
const NOTE_CHARACTER_WIDTH = 6.7;
const PADDING = 12;
const NODE_HEIGHT = 44;
const MARGIN = 24;
const MAX_SCALE = 1.2;
/** Above this, routing edges around the nodes takes too long and makes the picture too tall. */
const MAX_ROUTED_EDGES = 100;

const picture = document.getElementById('picture');
const scene = document.getElementById('scene');
const camera = { x: 0, y: 0, scale: 1 };

/** For each node, the edge from its deepest user. A cycle is cut where it closes. */
function spanningEdges({ nodes, edges }) {
  const arriving = groupBy(edges, (edge) => edge.to);
  const depths = new Map();
  const kept = [];
  const depthOf = (id) => {
    if (depths.has(id)) return depths.get(id);
    depths.set(id, -1);
    const candidates = (arriving.get(id) ?? []).filter(({ from }) => depthOf(from) >= 0);
    const [deepest] = candidates.sort((a, b) => depthOf(b.from) - depthOf(a.from));
    depths.set(id, deepest ? depthOf(deepest.from) + 1 : 0);
    if (deepest) kept.push(deepest);
    return depths.get(id);
  };
  for (const { id } of nodes) depthOf(id);
  return kept;
}

function layOut(view) {
  // Numbers, because dagre keeps its nodes in plain objects, where a name such as `constructor` would clash.
  const numbers = new Map(view.nodes.map(({ id }, number) => [id, String(number)]));
  const layout = new dagre.graphlib.Graph();
  layout.setGraph({ rankdir: 'LR', nodesep: 16, edgesep: 16, ranksep: 64 });
  for (const { id, note } of view.nodes) {
    const textWidth = Math.max(id.length * CHARACTER_WIDTH, note.length * NOTE_CHARACTER_WIDTH);
    layout.setNode(numbers.get(id), { width: Math.ceil(textWidth) + 2 * PADDING, height: NODE_HEIGHT });
  }
  const placing = view.edges.length > MAX_ROUTED_EDGES ? spanningEdges(view) : view.edges;
  for (const { from, to } of placing) if (from !== to) layout.setEdge(numbers.get(from), numbers.get(to), {});
  dagre.layout(layout);
  return {
    boxOf: (id) => layout.node(numbers.get(id)),
    bendsOf: ({ from, to }) => layout.edge(numbers.get(from), numbers.get(to))?.points.slice(1, -1) ?? [],
  };
}

/** From the right side of one box to the left side of another, level at each point. */
function curve(from, bends, to) {
  const [start, end] = [
    { x: from.x + from.width / 2, y: from.y },
    { x: to.x - to.width / 2, y: to.y },
  ];
  // An edge that leads back arches over the boxes.
  if (end.x < start.x) {
    const top = Math.min(start.y, end.y) - NODE_HEIGHT;
    const across = `C${start.x + 30} ${start.y} ${start.x + 30} ${top} ${start.x} ${top}H${end.x}`;
    return `M${start.x} ${start.y}${across}C${end.x - 30} ${top} ${end.x - 30} ${end.y} ${end.x} ${end.y}`;
  }
  const points = [start, ...bends.filter(({ x }) => x > start.x + 20 && x < end.x - 20), end];
  const segments = points.slice(1).map(({ x, y }, index) => {
    const last = points[index];
    const middle = (last.x + x) / 2;
    return `C${middle} ${last.y} ${middle} ${y} ${x} ${y}`;
  });
  return `M${start.x} ${start.y}${segments.join('')}`;
}

function addShape(parent, tag, attributes, text = '') {
  const shape = parent.appendChild(document.createElementNS(picture.namespaceURI, tag));
  for (const [name, value] of Object.entries(attributes)) shape.setAttribute(name, value);
  shape.textContent = text;
  return shape;
}

function moveCamera(changes) {
  const { x, y, scale } = Object.assign(camera, changes);
  scene.setAttribute('transform', `translate(${x} ${y}) scale(${scale})`);
}

export function fit() {
  const room = picture.getBoundingClientRect();
  const { x, y, width, height } = scene.getBBox();
  const scale = Math.min(MAX_SCALE, room.width / (width + 2 * MARGIN), room.height / (height + 2 * MARGIN));
  moveCamera({
    scale,
    x: room.width / 2 - (x + width / 2) * scale,
    y: room.height / 2 - (y + height / 2) * scale,
  });
}

/** How far the pointer has moved since it was pressed: a drag is no click. */
let dragged = 0;

/** Returns each node of the view with its shape. */
export function draw(view, open) {
  const { boxOf, bendsOf } = layOut(view);
  scene.replaceChildren();
  scene.classList.toggle('crowded', view.edges.length > MAX_ROUTED_EDGES);
  const lines = view.edges.map((edge) => {
    const d = curve(boxOf(edge.from), bendsOf(edge), boxOf(edge.to));
    return [edge, addShape(scene, 'path', { class: edge.lazy ? 'edge lazy' : 'edge', d })];
  });
  const light = (id) => {
    for (const [{ from, to }, line] of lines) line.classList.toggle('lit', from === id || to === id);
  };
  const shapes = view.nodes.map((node) => {
    const { x, y, width, height } = boxOf(node.id);
    const transform = `translate(${x - width / 2} ${y - height / 2})`;
    const shape = addShape(scene, 'g', { class: `node ${node.colour}`, transform });
    shape.classList.toggle('opaque', !!node.opaque);
    shape.classList.toggle('chosen', node.id === view.chosen);
    addShape(shape, 'rect', { width, height, rx: 7 });
    addShape(shape, 'text', { class: 'name', x: PADDING, y: 19 }, node.id);
    addShape(shape, 'text', { class: 'note', x: PADDING, y: 35 }, node.note);
    shape.addEventListener('pointerenter', () => light(node.id));
    shape.addEventListener('pointerleave', () => light(view.chosen));
    shape.addEventListener('click', () => {
      if (dragged < 5) open(node.address);
    });
    return [node, shape];
  });
  light(view.chosen);
  fit();
  return shapes;
}

function zoom(event) {
  event.preventDefault();
  const { left, top } = picture.getBoundingClientRect();
  const [x, y] = [event.clientX - left, event.clientY - top];
  const factor = Math.min(Math.exp(-event.deltaY / 400), 3 / camera.scale);
  moveCamera({
    scale: camera.scale * factor,
    x: x - (x - camera.x) * factor,
    y: y - (y - camera.y) * factor,
  });
}

picture.addEventListener('wheel', zoom, { passive: false });
picture.addEventListener('pointerdown', () => (dragged = 0));
picture.addEventListener('pointermove', ({ buttons, movementX, movementY }) => {
  if (!buttons) return;
  dragged += Math.abs(movementX) + Math.abs(movementY);
  moveCamera({ x: camera.x + movementX, y: camera.y + movementY });
});
