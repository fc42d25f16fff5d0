// What a file's calls put into containers, and which files make those containers.
import type { Accounts } from '../../../account/accounts.js';
import { configures } from '../../../account/steps.js';
import { addressOf } from '../../../link/lookup/access.js';
import type { CallSite, FileModel } from '../../../model/model.js';
import type { Pipeline } from '../../../project/pipeline.js';

export interface ContainerInputs {
  /** The files of the linked classes, and the file itself if it configures a root container. */
  files: Set<string>;
  /** The specifiers by which it imports other packages' classes. */
  specifiers: Set<string>;
  /** For each linked type, all that decides how it is built. */
  wiring: Set<string>;
}

/** The files that make the root containers which a file calls; for a file that calls none, all of them. */
export function rootFilesFor(accounts: Accounts, path: string): string[] {
  const uses = accounts.model.files.get(path)?.sites.flatMap((site) => accounts.usesOf(site)) ?? [];
  const roots = uses[0] ? uses.map(({ root }) => root) : [...accounts.byRoot.keys()];
  return [...new Set(roots.map((root) => accounts.byRoot.get(root)!.root.span.file))];
}

function configuresRoot(accounts: Accounts, site: CallSite): boolean {
  const uses = accounts.usesOf(site);
  const isOnScope = !!uses[0] && uses.every(({ root, container }) => container && container !== root);
  return !isOnScope && site.actions.some((action) => configures({ action }) || action.verb === 'autoResolve');
}

export function containerInputsOf({ index, linkOf }: Pipeline, file: FileModel): ContainerInputs {
  const inputs: ContainerInputs = { files: new Set(), specifiers: new Set(), wiring: new Set() };
  if (file.sites.some((site) => configuresRoot(index.accounts, site))) inputs.files.add(file.path);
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
