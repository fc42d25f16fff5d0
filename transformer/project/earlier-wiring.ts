// A project is read with its generated files in it. This takes their influence out of the model, so
// that the last result has no say in the next.
import { quote } from '../edits/edits.js';
import { quotedNamesIn } from '../emit/names-file.js';
import { reachedFrom } from '../link/side-effects.js';
import type { Action, FileModel, Model, TokenExpression } from '../model/model.js';
import { isWiringFile } from '../model/wiring-file.js';

/** The type `Token` lists every declared name, for an editor to complete. That is no request for them. */
function withoutCompletions(file: FileModel, declared: Set<string>): FileModel {
  const inToken = (token: TokenExpression): TokenExpression => {
    const names = token.names.filter((name) => !declared.has(quote(name)));
    return token.patterns[0] && token.names.length - names.length >= declared.size
      ? { ...token, names }
      : token;
  };
  const inAction = (action: Action): Action => {
    if (action.verb === 'alias')
      return { ...action, token: inToken(action.token), target: inToken(action.target) };
    return 'token' in action ? { ...action, token: inToken(action.token) } : action;
  };
  return { ...file, sites: file.sites.map((site) => ({ ...site, actions: site.actions.map(inAction) })) };
}

/** `roots` are the files that are in the project whether or not anything imports them. */
export function withoutEarlierWiring(model: Model, roots: string[]): Model {
  const { files, queries } = model;
  const generated = [...files.values()].filter(({ text }) => isWiringFile(text));
  const isGenerated = (path: string): boolean => generated.some((file) => file.path === path);
  const declared = new Set(generated.flatMap(({ text }) => quotedNamesIn(text)));
  const included = reachedFrom(roots, (path) => [...(files.get(path)?.imports.values() ?? [])]);
  const kept = [...files.values()].filter(({ path, isOwn }) => !isOwn || included.has(path));
  return {
    ...model,
    files: new Map(kept.map((file) => [file.path, withoutCompletions(file, declared)])),
    queries: {
      ...queries,
      moduleLoad: (path) => (isGenerated(path) ? { imports: [], uses: [] } : queries.moduleLoad(path)),
      hasSideEffects: (path) => !isGenerated(path) && queries.hasSideEffects(path),
    },
  };
}
