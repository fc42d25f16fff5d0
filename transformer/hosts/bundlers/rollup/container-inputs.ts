// What a file's calls put into containers, and which files make those containers.
import { addressOf } from '../../../link/lookup/access.js';
import type { Action, CallSite, FileModel, Model } from '../../../model/model.js';
import type { Pipeline } from '../../../project/pipeline.js';

export interface ContainerInputs {
  /** The files of the linked classes, and the file itself if it configures a root container. */
  files: Set<string>;
  /** The specifiers by which it imports other packages' classes. */
  specifiers: Set<string>;
  /** For each linked type, all that decides how it is built. */
  wiring: Set<string>;
}

interface Creation {
  path: string;
  creates: NonNullable<CallSite['creates']>;
}

const creationsByModel = new WeakMap<Model, Map<string | undefined, Creation>>();

/** By the id of the container. */
function creationsIn(model: Model): Map<string | undefined, Creation> {
  let creations = creationsByModel.get(model);
  if (!creations) {
    creationsByModel.set(model, (creations = new Map()));
    for (const { path, sites } of model.files.values())
      for (const { container, creates } of sites)
        if (creates) creations.set(container ?? path, { path, creates });
  }
  return creations;
}

/** The files that make the root containers which a file calls. A call that was not traced may be on any. */
export function rootFilesFor(model: Model, path: string): string[] {
  const creations = creationsIn(model);
  const rootOf = (container: string | undefined): string | undefined => {
    const seen = new Set<Creation>();
    let creation = creations.get(container);
    while (creation && !creation.creates.isRoot && !seen.has(creation)) {
      seen.add(creation);
      creation = creations.get(creation.creates.parent);
    }
    return creation?.creates.isRoot ? creation.path : undefined;
  };
  const sites = model.files.get(path)?.sites.filter(({ isArgument }) => !isArgument) ?? [];
  const traced = sites.map(({ container }) => rootOf(container));
  if (traced[0] && traced.every((root) => root !== undefined)) return [...new Set(traced)];
  return [...creations.values()].flatMap(({ path: maker, creates }) => (creates.isRoot ? maker : []));
}

const LEAVES_CONTAINER_AS_IT_IS = new Set<Action['verb']>([
  'ask',
  'probe',
  'has',
  'make',
  'mention',
  'unknown',
]);

function configuresRoot(model: Model, { container, actions }: CallSite): boolean {
  const isOnScope = creationsIn(model).get(container)?.creates.isRoot === false;
  return !isOnScope && actions.some(({ verb }) => !LEAVES_CONTAINER_AS_IT_IS.has(verb));
}

export function containerInputsOf({ model, index, linkOf }: Pipeline, file: FileModel): ContainerInputs {
  const inputs: ContainerInputs = { files: new Set(), specifiers: new Set(), wiring: new Set() };
  if (file.sites.some((site) => configuresRoot(model, site))) inputs.files.add(file.path);
  const { linkedTypes, local } = linkOf(file);
  for (const { key, access, facts } of [...linkedTypes, ...[...local.values()].flat()]) {
    const type = access && index.types.get(key);
    const address = access && addressOf(access);
    const home = (type && index.fileOf(type)?.path) ?? address?.file;
    if (home) inputs.files.add(home);
    else if (address?.specifier) inputs[address.isPath ? 'files' : 'specifiers'].add(address.specifier);
    inputs.wiring.add(JSON.stringify([key, facts, type?.list, home]));
  }
  return inputs;
}
