// Whether a container may hand itself to something that it builds, or be asked for itself.
import { CONTAINER_KEY, fullNameOf, shortNameOf, splitKey } from '../../../runtime/core/keys.js';
import type { FileModel } from '../../model/model.js';
import { stringsIn } from '../context/mentions.js';

export function mayInjectItself(files: FileModel[]): boolean {
  const types = files.flatMap((file) => file.types);
  const actions = files.flatMap(({ sites }) => sites.flatMap((site) => site.actions));
  const subclasses = types.flatMap(({ key, list }) => (list?.is?.includes(CONTAINER_KEY) ? key : []));
  const mentions = (data: unknown, keys: string[]): boolean =>
    stringsIn(data).some((text) => keys.some((key) => text.includes(key)));
  const containers = [CONTAINER_KEY, ...subclasses];
  const needsOf = ({ list }: (typeof types)[number]): unknown => [list?.params, list?.factory, list?.members];
  const takers = types.filter((type) => mentions(needsOf(type), containers));
  if (mentions(actions, containers)) return true;
  if (!takers[0]) return false;
  // A class that nothing names or needs is only ever constructed by hand.
  const tokens = actions.flatMap((action) => [
    ...('token' in action ? [action.token] : []),
    ...('target' in action ? [action.target] : []),
  ]);
  const names = takers.flatMap(({ key }) => [key, shortNameOf(fullNameOf(splitKey(key)[0]))]);
  return (
    takers.some(({ list }) => list!.is?.[0]) ||
    tokens.some(({ patterns }) => patterns[0]) ||
    mentions([tokens.map((token) => [token.names, token.keys]), types.map(needsOf)], names) ||
    mentions(
      actions.map((action) => 'args' in action && action.args),
      names,
    )
  );
}
