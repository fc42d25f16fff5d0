// What the source asks of a module's container, so that the commands know where to start.
import { isTypeKey } from '../../../runtime/core/keys.js';
import { Containers } from '../../check/dry-run/containers.js';
import { isRequest, stepsOf, testedTokens } from '../../check/dry-run/steps.js';
import { tokenOf } from '../../model/model.js';
import type { CallSite, FileModel, Model } from '../../model/model.js';

export interface Requests {
  /** Those that the module itself makes, and that are meant to succeed. */
  here: string[];
  /** Those that the whole project makes, of the container and of its scopes. */
  anywhere: string[];
}

/** Empty unless the module, or else the files that it imports, make exactly one container. */
export function requestsIn(model: Model, entry: string): Requests {
  const containers = new Containers(model);
  const rootsIn = (paths: string[]): CallSite[] =>
    containers.roots.filter(({ span }) => paths.includes(span.file));
  const own = rootsIn([entry]);
  const [root, rival] = own[0] ? own : rootsIn([...(model.files.get(entry)?.imports.values() ?? [])]);
  if (!root || rival) return { here: [], anywhere: [] };

  const family = root.container ? containers.familyOf(root) : [];
  // With one root in the project, any container is that root or a scope of it.
  const sites = containers.roots.length === 1 ? [...family, ...containers.untraced] : family;
  const steps = stepsOf(sites.filter((site) => !containers.fileOf(site).isTest));
  const optional = testedTokens(steps);
  const tokensOf = (isWanted: (site: CallSite) => boolean): string[] => {
    const gets = steps.filter(isRequest).filter(({ site, action }) => action.verb === 'ask' && !site.guarded);
    const tokens = gets.flatMap(({ site, action }) => (isWanted(site) && tokenOf(action.token)) || []);
    return [...new Set(tokens)].filter((token) => !optional.includes(token));
  };
  return {
    here: tokensOf(
      ({ span, container }) => span.file === entry && !!container && container === root.container,
    ),
    anywhere: tokensOf(() => true),
  };
}

/** An empty file that asks for the tokens, so that their classes are linked. */
export function askingFile(path: string, tokens: string[]): FileModel {
  const span = { file: path, start: 0, end: 0 };
  const anchor = { at: 0, statementEnd: 0, unterminated: false };
  const token = {
    span,
    names: tokens.filter((name) => !isTypeKey(name)),
    keys: tokens.filter(isTypeKey),
    patterns: [],
  };
  const site: CallSite = {
    span,
    anchor,
    actions: [{ verb: 'probe', token }],
    body: path,
    unconditional: true,
    eager: true,
    guarded: false,
  };
  return {
    path,
    origin: 'plainwire:command',
    text: '',
    isTest: false,
    isOwn: true,
    types: [],
    externals: [],
    imports: new Map(),
    sites: [site],
    tokens: [],
    linkAnchor: anchor,
    typeSamples: [],
    diagnostics: [],
  };
}
