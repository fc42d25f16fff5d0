// What the page can show: every service, the folders, one folder, or one service among its neighbours.
// A view is a caption, nodes and edges. Its address is what the location's hash holds.

/** More than this many boxes cannot be read at once. */
const MAX_READABLE = 40;
const MAX_USERS_SHOWN = 12;

export const data = JSON.parse(document.getElementById('data').textContent);

export function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    if (!groups.has(keyOf(item))) groups.set(keyOf(item), []);
    groups.get(keyOf(item)).push(item);
  }
  return groups;
}

const count = (number, noun) => `${number} ${noun}${number === 1 ? '' : 's'}`;

export const services = new Map(
  data.nodes.map((node) => [node.id, { ...node, address: `service/${node.id}` }]),
);
const folders = groupBy(services.values(), (service) => service.folder);
const edgesFrom = groupBy(data.edges, (edge) => edge.from);
const edgesTo = groupBy(data.edges, (edge) => edge.to);
export const needsOf = (id) => edgesFrom.get(id) ?? [];
export const usersOf = (id) => edgesTo.get(id) ?? [];
export const faultsOf = (id) => data.faults.filter((fault) => fault.at === id);

/** A service whose needs are not all in the picture says so. */
function viewOfServices(caption, ids) {
  const shown = new Set(ids);
  const nodes = [...shown].map((id) => {
    const service = services.get(id);
    const hidden = needsOf(id).filter(({ to }) => !shown.has(to)).length;
    return hidden ? { ...service, note: `${service.note}, needs ${hidden} more` } : service;
  });
  return { caption, nodes, edges: data.edges.filter(({ from, to }) => shown.has(from) && shown.has(to)) };
}

function viewOfService(id) {
  const targetsOf = (from) => needsOf(from).map(({ to }) => to);
  const direct = [id, ...targetsOf(id)];
  const twoLevels = new Set([...direct, ...direct.flatMap(targetsOf)]);
  const below = twoLevels.size > MAX_READABLE ? direct : twoLevels;
  const users = [...new Set(usersOf(id).map(({ from }) => from))];
  const chains = faultsOf(id).flatMap(({ path }) => path.filter((name) => services.has(name)));
  const shownUsers = users.slice(0, MAX_USERS_SHOWN);
  const share =
    shownUsers.length < users.length ? `${shownUsers.length} of its ${users.length} users` : 'its users';
  return {
    ...viewOfServices(`${id}, what it needs, and ${share}`, [...chains, ...shownUsers, ...below]),
    chosen: id,
  };
}

function viewOfFolder(folder) {
  const ids = folders.get(folder).map(({ id }) => id);
  const needs = ids.flatMap(needsOf).map(({ to }) => to);
  return viewOfServices(`The services in ${folder}, and what they need`, [...ids, ...needs]);
}

function viewOfFolders() {
  const nodes = [...folders].map(([folder, members]) => ({
    id: folder,
    address: `folder/${folder}`,
    note: count(members.length, 'service'),
    colour: members.some(({ colour }) => colour === 'fault') ? 'fault' : 'folder',
    members,
  }));
  const between = data.edges
    .map(({ from, to }) => ({ from: services.get(from).folder, to: services.get(to).folder }))
    .filter(({ from, to }) => from !== to);
  const edges = [...groupBy(between, JSON.stringify).values()].map(([edge]) => edge);
  return { caption: 'The folders: choose one, or search for a service', nodes, edges };
}

/** A large graph opens on its folders, if it has any. */
export function viewAt(address) {
  const [, kind, name] = /^(\w*)\/?(.*)/s.exec(address);
  if (kind === 'service' && services.has(name)) return viewOfService(name);
  if (kind === 'folder' && folders.has(name)) return viewOfFolder(name);
  const opensOnFolders = kind !== 'all' && services.size > MAX_READABLE && folders.size > 1;
  return kind === 'folders' || opensOnFolders ? viewOfFolders() : viewOfServices('', services.keys());
}
