// Works out what one file must link: every type that its names may mean, and all that those need.
import { isLocal } from '../../runtime/core/keys.js';
import type { Action, FileModel, TokenExpression } from '../model/model.js';
import { addAliasCandidates, addAutoloaded, mentionMatches } from './autoload.js';
import { LinkCollector } from './collector.js';
import { enterCyclesSafely } from './cycles.js';
import type { FileLink, LinkPolicy } from './file-link.js';
import { localLinks } from './local.js';
import type { TypeIndex } from './lookup/type-index.js';
import { Needs } from './needs.js';

/** Each token of an action, and whether its classes must be loaded. */
export function tokenExpressionsIn(action: Action): { tokenExpression: TokenExpression; loads: boolean }[] {
  if (!('token' in action)) return [];
  if (action.verb === 'alias') {
    return [
      { tokenExpression: action.token, loads: false },
      { tokenExpression: action.target, loads: true },
    ];
  }
  return [{ tokenExpression: action.token, loads: !['define', 'forget', 'mention'].includes(action.verb) }];
}

export function linkFile(
  index: TypeIndex,
  file: FileModel,
  policy: LinkPolicy,
  sites = file.sites,
): FileLink {
  const context = { index, file, policy };
  const collector = new LinkCollector(context);
  const needs = new Needs(context, collector);
  const tokenExpressions = sites.flatMap(({ actions }) => actions.flatMap(tokenExpressionsIn));

  // Fixed names come first, since their classes are loaded even where a dynamic name would leave them out.
  for (const { tokenExpression, loads } of tokenExpressions) {
    const cause = { span: tokenExpression.span, isDynamic: false };
    for (const name of tokenExpression.names) {
      if (loads) needs.addName(name, cause);
      else collector.mentionName(name);
    }
    for (const key of tokenExpression.keys) {
      if (loads) needs.addNamed(key, cause);
      else collector.identify(key);
    }
  }
  for (const action of sites.flatMap(({ actions }) => actions)) {
    if ('wired' in action && action.wired) needs.addWired(action.wired);
  }
  needs.follow();
  for (const action of sites.flatMap(({ actions }) => actions)) {
    if (action.verb === 'alias' && action.target.patterns[0])
      addAliasCandidates(context, collector, needs, action);
  }
  needs.follow();
  for (const { tokenExpression, loads } of tokenExpressions.filter(
    (found) => found.tokenExpression.patterns[0],
  )) {
    if (loads) addAutoloaded(context, needs, tokenExpression);
    else mentionMatches(context, collector, tokenExpression);
  }
  needs.follow();

  const { linkedTypes: all, diagnostics } = enterCyclesSafely(
    context,
    collector.all(),
    collector.sideEffects,
  );
  const loaded = new Set(all.flatMap(({ key, access }) => (access ? key : [])));
  const local = all.filter(({ key }) => isLocal(key));
  return {
    linkedTypes: all.filter(({ key }) => !isLocal(key)),
    asked: [...needs.asked],
    local: localLinks(context, sites, local, needs.localImplementations),
    reached: needs.reached,
    leftOut: collector.leftOut,
    passedAsTokens: [...collector.passedAsTokens].filter((key) => !loaded.has(key)),
    diagnostics: [...collector.warnings.values(), ...diagnostics],
  };
}
