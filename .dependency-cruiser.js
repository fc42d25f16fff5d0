// Holds the layers of docs/architecture.md. Imports of types count like any other.

/** Lowest first. A folder may import only from rows above its own, and never from the others in its row. */
const RUNTIME = [['core'], ['mini', 'plan'], ['run'], ['rules'], ['container'], ['config', 'inspect'], ['']];
const TRANSFORMER = [
  ['model'],
  ['edits'],
  ['compilers'],
  ['compilers/classic', 'compilers/native'],
  ['compilers/native-7.0'],
  ['read/context'],
  ['read/tags'],
  ['read/types'],
  ['read/modules'],
  ['read/classes'],
  ['read/calls', 'read/libraries'],
  ['read/flow', 'read/side-effects', 'read/tag-checks'],
  ['read'],
  ['account'],
  ['link/lookup'],
  ['link'],
  ['check/dry-run'],
  ['check', 'emit'],
  ['project'],
  ['hosts/shared'],
  ['hosts/bundlers/shared', 'hosts/jest', 'hosts/node', 'hosts/ts-patch'],
  ['hosts', 'hosts/bundlers/esbuild', 'hosts/bundlers/rollup', 'hosts/bundlers/webpack'],
  ['hosts/bundlers/bun', 'hosts/bundlers/jest', 'hosts/bundlers/next'],
  ['cli/build', 'cli/init', 'cli/page'],
  ['cli/inspect'],
  ['cli/generate'],
  ['cli'],
];

/** The only files that may import each other in a circle. Keep each group to a few files of one folder. */
const CIRCLES = [
  'runtime/container/(container|types)',
  'runtime/inspect/(diagrams|graph)',
  'runtime/mini/(container|types)',
  'runtime/plan/(assemblies|construction|dependencies|parameters|provider|values)',
  'runtime/run/(async|construction|create|failure|getters|inputs|instances|introspection|lazy|resolve)',
  'transformer/read/classes/(assemblies|defaults|parameters)',
];

/** Matches the files of a folder, without those of its subfolders. */
const filesIn = (top, folder) => `^${folder ? `${top}/${folder}` : top}/[^/]+$`;

function layerRules(top, rows) {
  return rows.flatMap((row, index) =>
    row.map((folder) => ({
      name: `layer of ${top}/${folder}`,
      from: { path: filesIn(top, folder) },
      to: {
        path: `^${top}/`,
        pathNot: [folder, ...rows.slice(0, index).flat()].map((other) => filesIn(top, other)),
      },
    })),
  );
}

const listedFolders = [
  ...RUNTIME.flat().map((folder) => filesIn('runtime', folder)),
  ...TRANSFORMER.flat().map((folder) => filesIn('transformer', folder)),
];

const rules = [
  ...layerRules('runtime', RUNTIME),
  ...layerRules('transformer', TRANSFORMER),
  {
    name: 'no circle of imports',
    from: {},
    to: { circular: true, via: { pathNot: `^(${CIRCLES.join('|')})[.]ts$` } },
  },
  {
    name: 'the runtime never imports the transformer',
    from: { path: '^runtime/' },
    to: { path: '^transformer/' },
  },
  {
    name: 'runtime/mini imports only core',
    from: { path: '^runtime/mini/' },
    to: { pathNot: '^runtime/(mini|core)/' },
  },
  {
    name: 'account, link, check and emit see only the model',
    from: { path: '^transformer/(account|link|check|emit)/' },
    to: { path: '^transformer/(compilers|read)/' },
  },
  { name: 'folder missing from .dependency-cruiser.js', from: { pathNot: listedFolders }, to: {} },
  { name: 'folder missing from .dependency-cruiser.js', from: {}, to: { pathNot: listedFolders } },
];

export default {
  forbidden: rules.map((rule) => ({ ...rule, severity: 'error' })),
  options: { tsPreCompilationDeps: true, includeOnly: '^(runtime|transformer)/' },
};
