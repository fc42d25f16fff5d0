// What a token that is known only at run time links.
import type { TypeKey } from '../../runtime/core/keys.js';
import type { Action, FileModel, TokenExpression } from '../model/model.js';
import { RULES } from '../model/rules.js';
import type { LinkCollector } from './collector.js';
import type { LinkContext } from './file-link.js';
import { isAvailableTo, matcherFor, meaningsOf } from './lookup/meanings.js';
import type { TypeIndex } from './lookup/type-index.js';
import type { Needs } from './needs.js';

function matcherOf(
  index: TypeIndex,
  { patterns, keys, isAssignableToKeys }: TokenExpression,
): (key: TypeKey) => boolean {
  if (isAssignableToKeys) {
    return (key) =>
      !!index.types.get(key)?.list && keys.some((wanted) => !index.model.queries.isTypeMismatch(key, wanted));
  }
  const matchers = patterns.map(matcherFor);
  return (key) => matchers.some((matches) => matches(key));
}

export function addAutoloaded(
  { index, file, policy }: LinkContext,
  needs: Needs,
  tokenExpression: TokenExpression,
): void {
  const matches = matcherOf(index, tokenExpression);
  const cause = { span: tokenExpression.span, isDynamic: true };
  const isAutoloaded = (home: FileModel): boolean =>
    home === file || (!home.isTest && (policy.autoload?.(home.path) ?? home.isOwn));
  needs.asked.add('*');
  for (const type of index.types.values()) {
    const home = index.fileOf(type);
    if (!home || !isAutoloaded(home) || !matches(type.key)) continue;
    const isExposed = home === file || type.source!.exportPath;
    if (isExposed && isAvailableTo(index, type, file)) needs.add(type.key, cause);
    // A class that is not linked may still be passed as a token by its own file.
    if (tokenExpression.mayBeClass && type.list && !type.defaults) needs.addPassedAsToken(type.list, cause);
  }
  // A token made elsewhere may arrive here in a variable.
  for (const home of index.model.files.values()) {
    for (const { key } of isAutoloaded(home) ? home.tokens : []) if (matches(key)) needs.add(key, cause);
  }
}

/** An alias whose target is known only at run time may choose any implementation of its type. */
export function addAliasCandidates(
  { index, file, policy }: LinkContext,
  collector: LinkCollector,
  needs: Needs,
  { token, target }: Action & { verb: 'alias' },
): void {
  const matches = matcherOf(index, target);
  const cause = { span: target.span, isDynamic: true, isImplementation: true };
  const isExcluded = (home: FileModel): boolean =>
    (!policy.isExplicit && policy.autoload?.(home.path) === false) ||
    collector.sideEffects.isOtherEntryPoint(home);
  const aliased = [...token.keys, ...token.names.flatMap((name) => meaningsOf(index, name, file))];
  for (const { type } of aliased.flatMap((key) =>
    index.implementationsOf(index.types.get(key)?.means ?? key),
  )) {
    const home = index.fileOf(type);
    const isReachable = home ? isAvailableTo(index, type, file) && !isExcluded(home) : !!type.address;
    if (isReachable && matches(type.key)) needs.add(type.key, cause);
  }
}

/** Defining a name loads nothing, but the runtime must know which type it means. */
export function mentionMatches(
  { index, file }: LinkContext,
  collector: LinkCollector,
  tokenExpression: TokenExpression,
): void {
  const matches = matcherOf(index, tokenExpression);
  for (const type of index.types.values())
    if (type !== RULES && matches(type.key) && isAvailableTo(index, type, file)) collector.mention(type.key);
}
