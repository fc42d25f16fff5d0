// A package's class that takes the container may call it unseen. Only linking shows whether one is built.
import { briefly } from '../../runtime/core/faults.js';
import { CONTAINER_KEY } from '../../runtime/core/keys.js';
import type { Account } from '../account/account.js';
import type { FileLink } from '../link/file-link.js';
import { allParametersOf } from '../link/lookup/type-index.js';
import type { TypeIndex } from '../link/lookup/type-index.js';
import type { FileModel } from '../model/model.js';

export function withLibraryEscapes(
  index: TypeIndex,
  linkOf: (file: FileModel) => FileLink,
  account: Account,
): Account {
  const takers = index.model.libraryTypes.filter(
    ({ list }) => list && allParametersOf(list).some(([, type]) => type.includes(CONTAINER_KEY)),
  );
  if (!takers[0]) return account;
  const files = new Set(account.steps.map(({ site }) => index.accounts.fileOf(site)));
  const escapes = takers.flatMap(({ key }) => {
    const file = [...files].find((candidate) => linkOf(candidate).reached.has(key));
    const { site } = account.steps.find((step) => step.site.span.file === file?.path) ?? {};
    const reason = `a call may lead to ${briefly(key)}, a package's class that takes the container`;
    return site ? { span: site.span, reason, places: account.lineages[0]![0]!.places } : [];
  });
  return { ...account, escapes: [...account.escapes, ...escapes] };
}
