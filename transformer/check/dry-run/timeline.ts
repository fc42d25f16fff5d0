// The timeline of one container: the calls that certainly act on it, and those that might.
import { tokenOf } from '../../model/model.js';
import type { CallSite, FileModel } from '../../model/model.js';
import type { Containers, Lineage } from './containers.js';
import { mockedClasses } from './mocked.js';
import {
  checkableRequests,
  configures,
  isExact,
  isRequest,
  mayProvide,
  stepsOf,
  testedTokens,
  tokensOf,
} from './steps.js';
import type { Request, Step } from './steps.js';

export interface Timeline {
  lineage: Lineage;
  /** Every call that may act on the container's family. */
  sites: CallSite[];
  /**
   * In order: the calls that certainly configure the container and its ancestors, and the requests
   * between them.
   */
  sequence: Step[];
  /**
   * No step undoes an earlier one, so `sequence` leaves the container as the rest of the program finds
   * it.
   */
  isComplete: boolean;
  /** Requests that are made at some other time. */
  later: Step<Request>[];
  /** The container's own entries of `aliases` and `createArgs`. */
  settings: Step[];
  /**
   * The tokens that uncertain calls may provide, to this container or to any of its family. Absent if
   * that could be any token.
   */
  maybeProvided: { here?: string[]; inFamily?: string[] };
  /** The tokens that something asks for. Naming a class of a package lets it be built. */
  named: string[];
}

/**
 * Whether the step takes back earlier configuration. Instances from before then remain, which a dry run
 * cannot show.
 */
function undoes({ action }: Step, earlier: Step[]): boolean {
  const follows = (...verbs: string[]): boolean => earlier.some((step) => verbs.includes(step.action.verb));
  if (action.verb === 'clear') return follows(action.setting === 'aliases' ? 'alias' : 'createArgs');
  if (action.verb === 'namespaces') return follows('namespaces', 'ask', 'make');
  return action.verb === 'forget';
}

const hasUnseenArguments = ({ action }: Step): boolean =>
  action.verb === 'createArgs' && action.args.kind === 'other';

function maybeProvidedAmong(
  steps: Step[],
  isSure: (step: Step) => boolean,
  mocked: string[],
): string[] | undefined {
  const provided = mayProvide(
    steps.filter((step) => configures(step) && (!isSure(step) || hasUnseenArguments(step))),
  );
  return provided && [...provided, ...testedTokens(steps), ...mocked];
}

/**
 * `checkedFile` is the file whose requests are checked: the one that makes the container, or a test.
 * With `trustsScopes`, a call on a scope counts as certain even in a branch or a loop.
 */
export function timelineFor(
  containers: Containers,
  lineage: Lineage,
  checkedFile: FileModel,
  trustsScopes = false,
): Timeline {
  const [root, creator] = [lineage[0]!, lineage.at(-1)!];
  const isOnAnother = (site: CallSite): boolean =>
    !!site.creates?.isRoot || (!!site.isOnSubclass && !!root.creates!.isPlain);
  const untraced = new Set(containers.untraced.filter((site) => !isOnAnother(site)));
  const sites = [...containers.familyOf(root), ...untraced].filter((site) =>
    containers.affects(site, checkedFile),
  );
  const steps = stepsOf(sites);
  const creatorOf = (site: CallSite): CallSite | undefined =>
    lineage.find(({ container }) => container === site.container);

  const isSure = (step: Step): boolean => {
    const { site } = step;
    const made = creatorOf(site);
    const isTrusted = trustsScopes && made !== root;
    const follows = site.body === made?.body && (isTrusted || (site.unconditional && made.unconditional));
    return (site === made || follows) && isExact(step);
  };

  // With one root in the project, any container is that root or a scope of it.
  const isOnlyRoot =
    containers.isSelfContained && containers.roots.length === 1 && containers.roots[0] === creator;
  const isChecked = ({ site }: Step): boolean => {
    const file = containers.fileOf(site);
    if (file !== checkedFile && (file.isTest || checkedFile !== containers.fileOf(creator))) return false;
    // A library's users may configure its container before they call its functions.
    if (containers.model.isLibrary && site.body !== root.body) return false;
    return site.container === creator.container || (isOnlyRoot && untraced.has(site) && !file.isTest);
  };
  const requests = checkableRequests(steps).filter(isChecked);
  const isInSequence = ({ site, action }: Step): boolean =>
    site.body === creator.body &&
    site.container === creator.container &&
    !(action.verb === 'ask' && action.deferred);

  const inSequence = new Set<Step>([
    ...requests.filter(isInSequence),
    ...steps.filter((step) => configures(step) && isSure(step)),
  ]);
  const ordered = [...new Set(lineage.map(({ body }) => body))].flatMap((body) =>
    steps.filter((step) => step.site.body === body && creatorOf(step.site)),
  );
  const end = ordered.findIndex((step, at) => inSequence.has(step) && undoes(step, ordered.slice(0, at)));
  const sequence = (end < 0 ? ordered : ordered.slice(0, end)).filter((step) => inSequence.has(step));

  const mayBeAliases = steps.flatMap((step) =>
    step.action.verb === 'alias' && !isSure(step) ? tokensOf(step.action.token) : [],
  );
  const isSetting = ({ site, action }: Step): boolean =>
    site.container === creator.container &&
    containers.fileOf(site) === checkedFile &&
    (action.verb === 'alias' ||
      (action.verb === 'createArgs' && !mayBeAliases.includes(tokenOf(action.token)!)));

  const mocked = mockedClasses(containers.model, checkedFile);
  // A scope's configuration does nothing to its parent or its siblings.
  const reachesHere = ({ site }: Step): boolean => !!creatorOf(site) || !site.container;
  return {
    lineage,
    sites,
    sequence,
    isComplete: end < 0,
    later: requests.filter((step) => !isInSequence(step)),
    settings: sequence.filter(isSetting),
    maybeProvided: {
      here: maybeProvidedAmong(steps.filter(reachesHere), isSure, mocked),
      inFamily: maybeProvidedAmong(steps, isSure, mocked),
    },
    named: steps.filter(isRequest).flatMap(({ action }) => tokensOf(action.token)),
  };
}
