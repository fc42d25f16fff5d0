// Finds import cycles that linking closes and that would break while the program loads.
import { fileOf } from '../../runtime/format.js';
import { addressOf } from '../link/access.js';
import type { FileLink } from '../link/link.js';
import { append } from '../link/type-index.js';
import type { Diagnostic, FileModel, Model, Site } from '../model.js';

type LinkOf = (file: FileModel, sites?: Site[]) => FileLink;

const linkedFiles = (link: FileLink, from: FileModel): string[] => [
  ...new Set(
    link.entries
      .flatMap(({ access }) => (access && addressOf(access)?.file) ?? [])
      .filter((path) => path !== from.path),
  ),
];

interface Break {
  /** From the module that is not ready to the one that uses it. */
  chain: string[];
  name: string;
}

/** Loads modules as a runtime does, and returns each use of a module that has not finished. */
function simulate(
  entry: string,
  importsOf: (path: string) => string[],
  usesOf: (path: string) => { name: string; file: string }[],
): Break[] {
  const breaks: Break[] = [];
  const seen = new Set([entry]);
  const stack = [{ path: entry, imports: importsOf(entry), next: 0 }];
  const open = new Set([entry]);
  while (stack[0]) {
    const top = stack.at(-1)!;
    const imported = top.imports[top.next++];
    if (imported === undefined) {
      for (const { name, file } of usesOf(top.path)) {
        if (file === top.path || !open.has(file)) continue;
        const paths = stack.map(({ path }) => path);
        breaks.push({ chain: paths.slice(paths.indexOf(file)), name });
      }
      open.delete(stack.pop()!.path);
    } else if (!seen.has(imported)) {
      seen.add(imported);
      open.add(imported);
      stack.push({ path: imported, imports: importsOf(imported), next: 0 });
    }
  }
  return breaks;
}

export function checkLoadOrder({ files, oracle }: Model, linkOf: LinkOf): Diagnostic[] {
  const importers = new Map<string, string[]>();
  for (const { path, imports, isTest } of files.values())
    for (const imported of isTest ? [] : imports.values()) append(importers, imported, path);
  // A file that nothing imports is in no cycle, and most linking files are such.
  const linking = [...files.values()].filter((file) => file.linkAnchor && !file.isTest);
  if (!linking.some(({ path }) => importers.has(path))) return [];

  const added = new Map(linking.map((file) => [file.path, linkedFiles(linkOf(file), file)]));
  const linked = new Set([...added.values()].flat());
  const written = (path: string): string[] => oracle.loading(path).imports;
  const involved = new Set(linking.map(({ path }) => path));
  for (const path of involved) for (const importer of importers.get(path) ?? []) involved.add(importer);
  const isImported = (path: string): boolean =>
    !!importers.get(path)?.some((importer) => written(importer).includes(path));
  let entries = [...involved].filter((path) => !isImported(path) && !linked.has(path));
  // An entry point may itself be imported by a class that it links.
  entries = [
    ...entries,
    ...linking.flatMap(({ path }) =>
      isImported(path) &&
      importers.get(path)!.every((importer) => linked.has(importer)) &&
      !linked.has(path) &&
      !entries[0]
        ? path
        : [],
    ),
  ];

  const eagerUses = (path: string): { name: string; file: string }[] => {
    const file = files.get(path);
    const asks = file?.sites.filter(
      ({ eager, actions }) =>
        eager && actions.some((action) => action.verb === 'ask' && !action.token.patterns[0]),
    );
    return asks?.[0]
      ? linkedFiles(linkOf(file!, asks), file!).map((other) => ({ name: 'a class', file: other }))
      : [];
  };
  const nameOf = (path: string): string => fileOf(`#${files.get(path)!.origin}#`)!;
  const diagnostics = new Map<string, Diagnostic>();
  for (const entry of entries) {
    const identify = ({ chain, name }: Break): string => `${chain[0]} ${chain.at(-1)} ${name}`;
    const already = new Set(simulate(entry, written, (path) => oracle.loading(path).uses).map(identify));
    const breaks = simulate(
      entry,
      (path) => [...written(path), ...(added.get(path) ?? [])],
      (path) => [...oracle.loading(path).uses, ...eagerUses(path)],
    );
    for (const found of breaks.filter((other) => !already.has(identify(other)))) {
      const loop = [...found.chain, found.chain[0]!];
      const culprit =
        found.chain.find(
          (path, step) =>
            added.get(path)?.includes(loop[step + 1]!) && !written(path).includes(loop[step + 1]!),
        ) ?? found.chain.find((path) => added.has(path));
      if (!culprit) continue;
      diagnostics.set(identify(found), {
        severity: 'error',
        code: 'CYCLE',
        message:
          `Linking closes an import cycle: ${nameOf(found.chain.at(-1)!)} uses ${found.name} from ${nameOf(found.chain[0]!)} before that has loaded.\n` +
          `  ${loop.map(nameOf).join(' → ')}\n` +
          `Move the container calls of ${nameOf(culprit)} to a module that these do not import, such as the entry point.`,
        span: files.get(culprit)!.sites.find(({ actions }) => actions.some((action) => 'token' in action))
          ?.span,
      });
    }
  }
  return [...diagnostics.values()];
}
