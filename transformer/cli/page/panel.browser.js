// The side panel and the buttons. Names reach the document only as text.
import { draw, fit } from '#picture';
import { data, faultsOf, needsOf, services, usersOf, viewAt } from '#views';

const search = document.getElementById('search');
const list = document.getElementById('list');
const byName = [...services.values()].sort((a, b) => a.id.localeCompare(b.id, 'en', { numeric: true }));
let shapes = [];

/** Through the location, so that the browser's Back button works. */
function open(address) {
  const hash = `#${encodeURIComponent(address)}`;
  if (location.hash !== hash) history.pushState(null, '', hash);
  show();
}

function add(tag, text) {
  const element = list.appendChild(document.createElement(tag));
  element.textContent = text;
  return element;
}

function addButton(text, className, address) {
  const button = add('button', text);
  button.className = className;
  button.addEventListener('click', () => open(address));
}

const addService = ({ id, colour, address }, parameter) =>
  addButton(parameter ? `${parameter}: ${id}` : id, colour, address);

const addFault = ({ code, message, at }) => addButton(`${code}: ${message}`, 'problem', `service/${at}`);

function describeService({ id, note, file }) {
  add('h2', id);
  add('p', file ? `${note} · ${file}` : note);
  faultsOf(id).forEach(addFault);
  add('h2', `Needs (${needsOf(id).length})`);
  for (const { to, parameter } of needsOf(id)) addService(services.get(to), parameter);
  add('h2', `Needed by (${usersOf(id).length})`);
  for (const { from } of usersOf(id)) addService(services.get(from));
}

/** The services whose names hold the search text, a class of exactly that name first. */
function found() {
  const wanted = search.value.trim().toLowerCase();
  const matches = byName.filter(({ id }) => id.toLowerCase().includes(wanted));
  const isExact = ({ id }) => `.${id.toLowerCase()}`.endsWith(`.${wanted}`);
  return new Set([...matches.filter(isExact), ...matches]);
}

function listServices() {
  const matches = [...found()];
  const ids = new Set(matches.map(({ id }) => id));
  for (const [node, shape] of shapes)
    shape.classList.toggle('dim', !(node.members ?? [node]).some(({ id }) => ids.has(id)));
  list.replaceChildren();
  if (search.value.trim()) add('p', `${matches.length} found`);
  else data.faults.forEach(addFault);
  for (const service of matches) addService(service);
}

function show() {
  const view = viewAt(decodeURIComponent(location.hash.slice(1)));
  document.getElementById('caption').textContent = view.caption;
  search.value = '';
  shapes = draw(view, open);
  list.replaceChildren();
  list.scrollTop = 0;
  if (view.chosen === undefined) listServices();
  else describeService(services.get(view.chosen));
}

search.addEventListener('input', listServices);
search.addEventListener('keydown', ({ key }) => {
  const [first] = key === 'Enter' ? found() : [];
  if (first) open(first.address);
});
document.getElementById('folders').addEventListener('click', () => open('folders'));
document.getElementById('all').addEventListener('click', () => open('all'));
document.getElementById('fit').addEventListener('click', fit);
window.addEventListener('popstate', show);
window.addEventListener('resize', fit);
show();
