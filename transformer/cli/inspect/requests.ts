// What the source asks of a module's container, so that the commands know where to start.
import { isTypeKey } from '../../../runtime/core/keys.js';
import type { Account } from '../../account/account.js';
import type { Accounts } from '../../account/accounts.js';
import { isRequest, testedTokens } from '../../account/steps.js';
import type { Step } from '../../account/steps.js';
import { tokenOf } from '../../model/model.js';
import type { CallSite, FileModel } from '../../model/model.js';

export interface Requests {
  /** Those that the module itself makes, and that are meant to succeed. */
  here: string[];
  /** Those that the whole project makes, of the container and of its scopes. */
  anywhere: string[];
}

/** Empty unless the module, or else the files that it imports, make exactly one container. */
export function requestsIn(accounts: Accounts, entry: string): Requests {
  const madeIn = (paths: string[]): Account[] =>
    accounts.ofProgram.filter(({ root }) => paths.includes(root.span.file));
  const own = madeIn([entry]);
  const [account, rival] = own[0]
    ? own
    : madeIn([...(accounts.model.files.get(entry)?.imports.values() ?? [])]);
  if (!account || rival) return { here: [], anywhere: [] };

  const steps = account.steps.filter(({ site }) => !accounts.fileOf(site).isTest);
  const optional = testedTokens(steps);
  const tokensOf = (isWanted: (step: Step) => boolean): string[] => {
    const gets = steps.filter(isRequest).filter(({ site, action }) => action.verb === 'ask' && !site.guarded);
    const tokens = gets.flatMap((step) => (isWanted(step) && tokenOf(step.action.token)) || []);
    return [...new Set(tokens)].filter((token) => !optional.includes(token));
  };
  return {
    here: tokensOf(
      ({ site, container, root, isExclusive }) =>
        site.span.file === entry && container === root && isExclusive,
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
    id: path,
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
