// Joins the links of many files into the one that "plainwire generate" writes. That file reaches a
// class only by importing it.
import type { TypeFacts } from '../../runtime/core/format.js';
import { headsIn, isLocal } from '../../runtime/core/keys.js';
import type { TypeKey } from '../../runtime/core/keys.js';
import type { Diagnostic, FileModel, TypeModel } from '../model/model.js';
import { isSpecFile } from '../model/packages.js';
import { enterCyclesSafely } from './cycles.js';
import type { FileLink, LinkContext, LinkedType } from './file-link.js';
import { linkedFiles } from './lookup/access.js';
import { homeOfFile } from './lookup/meanings.js';
import { SideEffects, reachedFrom, shortPathOf } from './side-effects.js';

export interface JointLink {
  linkedTypes: LinkedType[];
  /** See `LinkTable` in the format. */
  asked: string[];
  /** The files whose calls it serves. */
  served: FileModel[];
  diagnostics: Diagnostic[];
}

/** `file` is the generated one. */
export interface JointContext extends LinkContext {
  /** Without any, the whole project is served. */
  entries: string[];
  linkOf(file: FileModel, sites?: FileModel['sites']): FileLink;
}

/** Importing a spec would run it, and the application's wiring must not import a test's helper. */
function isTestOnly({ index, entries }: JointContext, type: TypeModel | undefined): boolean {
  const home = type && index.fileOf(type);
  if (!home?.isTest) return false;
  return isSpecFile(home.path) || !entries.some((entry) => index.model.files.get(entry)!.isTest);
}

/** A path into another package's source leads nowhere once both are compiled, unless the project does the same. */
function isImportedByPath({ index }: JointContext, home: FileModel): boolean {
  const { files } = index.model;
  const isOfPackage = (path: string): boolean =>
    files.has(path) && homeOfFile(files.get(path)!) === homeOfFile(home);
  return [...files.values()].some(
    ({ isOwn, imports }) =>
      isOwn && [...imports].some(([specifier, path]) => specifier.startsWith('.') && isOfPackage(path)),
  );
}

/** Why the generated file cannot import a class, and what to write instead. */
export function obstacleTo(context: JointContext, type: TypeModel): [why: string, fix: string] | undefined {
  const home = context.index.fileOf(type);
  if (!home) return undefined;
  if (isTestOnly(context, type))
    return ['belongs to a test', 'Make it in the test, and give it to the container with set().'];
  if (isLocal(type.key))
    return ['is declared in a function or block', `Export it from the top level of ${shortPathOf(home)}.`];
  if (!type.address) return ['is not exported', `Export it from ${shortPathOf(home)}.`];
  return home.isOwn || type.address.specifier || isImportedByPath(context, home)
    ? undefined
    : [
        'is private to another package',
        'Export it from a module of that package which this project imports.',
      ];
}

const mergedFacts = (known: TypeFacts, added: TypeFacts): TypeFacts => ({
  ...added,
  ...known,
  ...(known.implementations && { implementations: { ...known.implementations, ...added.implementations } }),
});

function join(context: JointContext, links: FileLink[]): LinkedType[] {
  const { index } = context;
  const isShared = (key: TypeKey): boolean =>
    !headsIn(key).some((head) => isTestOnly(context, index.types.get(head)));
  const joined = new Map<TypeKey, LinkedType>();
  for (const { key, access, facts } of links.flatMap(({ linkedTypes }) => linkedTypes)) {
    if (!isShared(key)) continue;
    const row = joined.get(key) ?? { key, facts: {} };
    joined.set(key, row);
    row.facts = mergedFacts(row.facts, facts);
    if (!access) continue;
    const type = index.types.get(key)!;
    const obstacle = obstacleTo(context, type);
    if (obstacle) row.facts.fix = obstacle[1];
    else row.access = { by: 'import', address: type.address! };
  }
  return [...joined.values()];
}

/** The files that the entries load, and those that linking makes them load. */
function servedFiles(context: JointContext): FileModel[] {
  const { index, entries, file: generated, linkOf } = context;
  const { files, queries } = index.model;
  if (!entries[0]) return [...files.values()];
  const reached = reachedFrom(entries, (path) => {
    const file = files.get(path);
    if (!file) return [];
    const linked = file.linkAnchor ? linkedFiles(join(context, [linkOf(file)]), generated) : [];
    return [...queries.moduleLoad(path).imports, ...(file.lazyImports ?? []), ...linked];
  });
  return [...files.values()].filter(({ path }) => reached.has(path));
}

export function jointLink(context: JointContext): JointLink {
  const served = servedFiles(context);
  const links = served.flatMap((file) => (file.linkAnchor ? context.linkOf(file) : []));
  return {
    ...enterCyclesSafely(context, join(context, links), new SideEffects(context)),
    asked: [...new Set(links.flatMap(({ asked }) => asked))].sort(),
    served,
  };
}
