// Gathers a project's diagnostics, at the severity that the options call for.
import type { FileLink } from '../link/file-link.js';
import type { LazyLinks } from '../link/lazy.js';
import { autoloadMatcher } from '../link/lookup/meanings.js';
import type { TypeIndex } from '../link/lookup/type-index.js';
import type { CallSite, Diagnostic, FileModel } from '../model/model.js';
import type { PluginOptions } from '../model/options.js';
import { checkLeftOut } from './left-out.js';
import { checkLoadOrder } from './load-order.js';
import { checkLoadedMembers } from './loaded-members.js';
import { checkDefinitionNames } from './misspelt-definitions.js';
import { checkTags } from './tags.js';
import { checkTarget } from './target.js';
import { checkWiring } from './wiring.js';

type LinkOf = (file: FileModel, sites?: CallSite[]) => FileLink;

/** What the `check` option governs. */
function checked(
  index: TypeIndex,
  linkOf: LinkOf,
  lazyLinks: LazyLinks | undefined,
  { check }: PluginOptions,
): Diagnostic[] {
  if (check === 'off') return [];
  const { model } = index;
  const faults = checkWiring(index, linkOf).diagnostics;
  const found = [
    ...faults,
    ...checkDefinitionNames(index, faults),
    ...checkLoadedMembers(index),
    ...(lazyLinks
      ? checkLoadOrder(model, (file, sites) => lazyLinks.withoutLate(file, linkOf(file, sites)))
      : []),
  ];
  const isMild = ({ span }: Diagnostic): boolean =>
    check === 'warn' || !!model.files.get(span?.file ?? '')?.isTest;
  return found.map((diagnostic) =>
    isMild(diagnostic) ? { ...diagnostic, severity: 'warning' } : diagnostic,
  );
}

/** Many files may leave out the same class, so each message is kept only once. */
function fromLinking(files: FileModel[], linkOf: LinkOf): Diagnostic[] {
  const all = files.flatMap((file) => (file.linkAnchor && !file.isTest ? linkOf(file).diagnostics : []));
  return [...new Map(all.map((diagnostic) => [diagnostic.message, diagnostic])).values()];
}

function unusedAutoload(files: FileModel[], { autoload = [] }: PluginOptions, folder: string): Diagnostic[] {
  return [autoload].flat().flatMap((glob): Diagnostic[] => {
    const matches = autoloadMatcher(folder, [glob]);
    if (glob.startsWith('!') || files.some(({ path }) => matches(path))) return [];
    const message = `The autoload glob "${glob}" matches no file of the project.\nWrite it relative to the tsconfig, and make sure that the tsconfig includes those files.`;
    return [{ severity: 'warning', code: 'INVALID_CONFIG', message }];
  });
}

export function byPosition({ span: a }: Diagnostic, { span: b }: Diagnostic): number {
  if (a?.file === b?.file) return (a?.start ?? 0) - (b?.start ?? 0);
  return (a?.file ?? '') < (b?.file ?? '') ? -1 : 1;
}

/** In order of file and position. `folder` is the tsconfig's. `lazyLinks` is absent if files gain no imports. */
export function diagnose(
  index: TypeIndex,
  linkOf: LinkOf,
  lazyLinks: LazyLinks | undefined,
  options: PluginOptions,
  folder: string,
): Diagnostic[] {
  const files = [...index.model.files.values()];
  return [
    ...files.flatMap(({ diagnostics }) => diagnostics),
    ...checkTags(index, linkOf),
    ...fromLinking(files, linkOf).filter(({ code }) => lazyLinks ?? code !== 'CYCLE'),
    ...checkLeftOut(index.model, linkOf),
    ...checkTarget(index.model),
    ...(lazyLinks?.diagnostics() ?? []),
    ...checked(index, linkOf, lazyLinks, options),
    ...unusedAutoload(files, options, folder),
  ].sort(byPosition);
}
