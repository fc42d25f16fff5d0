// One container's account, arranged for a dry run: what certainly happens to it in order, and what might.
import type { Account, AccountedEscape, Lineage } from '../../account/account.js';
import type { Accounts } from '../../account/accounts.js';
import { outermostBody } from '../../account/order.js';
import { configures, isExact, isRequest, providedBy, testedTokens, tokensOf } from '../../account/steps.js';
import type { Request, Step } from '../../account/steps.js';
import { tokenOf } from '../../model/model.js';
import type { FileModel } from '../../model/model.js';
import { mockedClasses } from './mocked.js';

/** What may have happened to a container, beyond its sequence. */
export interface Doubts {
  steps: Step[];
  /** The tokens that those may provide, that `has` is asked about, or that a test mocks. */
  tokens: string[];
  /** Those after which unseen code may configure it. */
  escapes: AccountedEscape[];
}

export interface Timeline {
  lineage: Lineage;
  /** All that may act on the container's family. */
  steps: Step[];
  /** In order: the steps that certainly configure the container and its ancestors, and the requests between them. */
  sequence: Step[];
  /**
   * The first step that takes back earlier configuration, where the sequence ends. Instances from before
   * then remain, which a dry run cannot show.
   */
  undoing?: Step;
  /** Requests that are made at some other time. */
  later: Step<Request>[];
  /** The container's own entries of `aliases` and `createArgs`. */
  settings: Step[];
  /** About this container, and about any of its family. */
  doubts: { here: Doubts; inFamily: Doubts };
}

function undoes({ action }: Step, earlier: Step[]): boolean {
  const follows = (...verbs: string[]): boolean => earlier.some((step) => verbs.includes(step.action.verb));
  if (action.verb === 'clear') return follows(action.setting === 'aliases' ? 'alias' : 'createArgs');
  if (action.verb === 'namespaces') return follows('namespaces', 'ask', 'make');
  return action.verb === 'forget';
}

export const hasUnseenArguments = ({ action }: Step): boolean =>
  'args' in action && action.args?.kind === 'other';

/** A `has` whose token is unknown could guard any request but one that always runs. */
export function checkableRequests(steps: Step[]): Step<Request>[] {
  const testsAnything = steps.some(({ action }) => action.verb === 'has' && action.token.patterns[0]);
  return steps
    .filter(isRequest)
    .filter(({ action, site }) => isExact(action) && (!testsAnything || (site.eager && site.unconditional)));
}

/**
 * `checkedFile` is a test, for its requests, or else the file that makes the root, for the program's.
 * With `trustsScopes`, a call on a scope counts as certain even in a branch or a loop.
 */
export function timelineFor(
  accounts: Accounts,
  account: Account,
  lineage: Lineage,
  checkedFile: FileModel,
  trustsScopes = false,
): Timeline {
  const creation = lineage.at(-1)!;
  const own = creation.site.id;
  const steps = account.steps.filter(({ site }) => accounts.affects(site, checkedFile));
  const escapes = account.escapes.filter(
    (escape) => !escape.onlyAsks && accounts.affects(escape, checkedFile),
  );
  const creationOf = (container: string | undefined): Lineage[number] | undefined =>
    lineage.find(({ site }) => site.id === container);
  const followsCreation = ({ container, places }: Step): boolean => {
    const made = creationOf(container);
    return !!made && outermostBody(made.places) === outermostBody(places);
  };
  const isTrusted = (step: Step): boolean =>
    trustsScopes && step.container !== account.root.id && step.isExclusive && isExact(step.action);
  const isSure = (step: Step): boolean => followsCreation(step) && (step.isSure || isTrusted(step));

  const isInCheckedCode = ({ site }: Step): boolean =>
    checkedFile.isTest ? accounts.fileOf(site) === checkedFile : !accounts.fileOf(site).isTest;
  const requests = checkableRequests(steps).filter(
    (step) => isInCheckedCode(step) && (step.container ?? account.root.id) === own,
  );
  const isInSequence = (step: Step): boolean =>
    followsCreation(step) && !(step.action.verb === 'ask' && step.action.deferred);
  const inSequence = new Set<Step>([
    ...requests.filter(isInSequence),
    ...steps.filter((step) => configures(step) && isSure(step)),
  ]);
  const ordered = [...new Set(lineage.map(({ places }) => outermostBody(places)))].flatMap((body) =>
    steps.filter((step) => outermostBody(step.places) === body && creationOf(step.container)),
  );
  const end = ordered.findIndex((step, at) => inSequence.has(step) && undoes(step, ordered.slice(0, at)));
  const sequence = (end < 0 ? ordered : ordered.slice(0, end)).filter((step) => inSequence.has(step));

  const mayBeAliases = steps.flatMap((step) =>
    step.action.verb === 'alias' && !isSure(step) ? tokensOf(step.action.token) : [],
  );
  const isSetting = (step: Step): boolean =>
    step.container === own &&
    isInCheckedCode(step) &&
    (step.action.verb === 'alias' ||
      (step.action.verb === 'createArgs' && !mayBeAliases.includes(tokenOf(step.action.token)!)));

  const mocked = mockedClasses(accounts.model, checkedFile);
  const doubtsAbout = (concerns: (container: string | undefined) => boolean): Doubts => {
    const concerned = steps.filter(({ container }) => concerns(container));
    const unsure = concerned.filter(
      (step) => configures(step) && (!isSure(step) || hasUnseenArguments(step)),
    );
    return {
      steps: unsure,
      tokens: [...unsure.flatMap(providedBy), ...testedTokens(concerned), ...mocked],
      escapes: escapes.filter(({ container }) => concerns(container)),
    };
  };
  return {
    lineage,
    steps,
    sequence,
    undoing: ordered[end],
    later: requests.filter((step) => !isInSequence(step)),
    settings: sequence.filter(isSetting),
    doubts: {
      // A scope's configuration does nothing to its parent or its siblings.
      here: doubtsAbout((container) => !container || !!creationOf(container)),
      inFamily: doubtsAbout(() => true),
    },
  };
}
