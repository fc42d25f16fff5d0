// The `properties` and `calls` of `load`'s definitions that name no member of their class.
import { describe } from '../../runtime/core/faults.js';
import { isTypeKey, splitKey } from '../../runtime/core/keys.js';
import { isNearMiss } from '../../runtime/core/spelling.js';
import { meaningsOf } from '../link/lookup/meanings.js';
import type { TypeIndex } from '../link/lookup/type-index.js';
import { tokenOf } from '../model/model.js';
import type { Action, Diagnostic, FileModel } from '../model/model.js';

function unknownMembers(
  index: TypeIndex,
  file: FileModel,
  action: Action,
  aliased: Set<string>,
): Diagnostic[] {
  if (action.verb !== 'probe' || !action.members?.[0]) return [];
  const token = tokenOf(action.token);
  const [key, rival] = token === undefined ? [] : isTypeKey(token) ? [token] : meaningsOf(index, token, file);
  const type = key && !rival && !aliased.has(key) ? index.types.get(splitKey(key)[0]) : undefined;
  // In these cases the object may be of another class, with more members.
  if (!type?.list || type.list.closed || type.list.factory || type.list.tags || type.source?.decorated)
    return [];
  const known = index.model.queries.membersOf(type.key)?.map(({ name }) => name);
  return action.members.flatMap(({ name, span, isMethod }): Diagnostic[] => {
    if (!known || known.includes(name)) return [];
    const near = known.find((other) => isNearMiss(name, other));
    const problem = isMethod
      ? `has no method "${name}", so building it will fail`
      : `has no property "${name}", so load will add one that the class never reads`;
    const fix = `${near ? `Write "${near}"` : 'Correct the name'}, or declare "${name}" in the class.`;
    return [
      {
        severity: 'warning',
        code: 'INVALID_CONFIG',
        message: `${describe(type.key)} ${problem}.\n${fix}`,
        span,
      },
    ];
  });
}

export function checkLoadedMembers(index: TypeIndex): Diagnostic[] {
  const uses = [...index.model.files.values()].flatMap((file) =>
    file.sites.flatMap(({ actions }) => actions.map((action) => ({ file, action }))),
  );
  if (!uses.some(({ action }) => action.verb === 'probe' && action.members?.[0])) return [];
  const aliased = new Set(
    uses.flatMap(({ file, action }) =>
      action.verb === 'alias'
        ? [...action.token.keys, ...action.token.names.flatMap((name) => meaningsOf(index, name, file))]
        : [],
    ),
  );
  return uses.flatMap(({ file, action }) => unknownMembers(index, file, action, aliased));
}
