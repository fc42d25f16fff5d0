// What the project's own calls fill already. Assembling such a parameter would import classes for nothing.
import { withMembers } from '../../../runtime/core/arguments.js';
import { briefly } from '../../../runtime/core/faults.js';
import type { Parameter, TokenList } from '../../../runtime/core/format.js';
import { isTypeKey, splitKey } from '../../../runtime/core/keys.js';
import type { TypeKey } from '../../../runtime/core/keys.js';
import { lastPartOf } from '../../../runtime/core/names.js';
import type { Accounts } from '../../account/accounts.js';
import { append } from '../../model/append.js';
import { tokenOf } from '../../model/model.js';
import type { Action, CallSite, FileModel, Span, TokenExpression, Value } from '../../model/model.js';

/** How sure it is that the configuration fills something. The greater is the surer. */
export const NEVER = 0;
const MAYBE = 1;
export const SURELY = 2;
export type Certainty = number;

/** A request, as far as it bears on what is filled. */
export interface Request {
  file: FileModel;
  /** The root containers that may be asked. None if that is not known. */
  roots: string[];
  /** What `make` or `fresh` is given. */
  made?: { token: TokenExpression; args: Value };
}

type Setting = { site: CallSite; action: Action & { token: TokenExpression } };

const shortNameIn = (token: string): string =>
  isTypeKey(token) ? briefly(splitKey(token)[0]) : lastPartOf(token.split('<')[0]!);

const shortNamesIn = ({ names, keys }: TokenExpression): string[] => [...names, ...keys].map(shortNameIn);

/** Whether the token may stand for the type. A short name is taken to, whatever its folders. */
const mayMean = ({ names, keys }: TokenExpression, key: TypeKey): boolean =>
  keys.some((other) => other === key || other === splitKey(key)[0]) ||
  names.some((name) => shortNameIn(name) === shortNameIn(key));

/** `parameters` are all those of the signature. */
function filledBy(args: Value, parameter: Parameter, parameters: Parameter[]): Certainty {
  if (args.kind === 'object') return args.entries.some(([name]) => name === parameter[0]) ? SURELY : NEVER;
  if (args.kind !== 'array') return MAYBE;
  if (!parameters.includes(parameter)) return NEVER;
  // An array passes over what has a provider, and a type with a key may have one.
  const earlier = parameters
    .slice(0, parameters.indexOf(parameter))
    .filter(([, , traits]) => !traits?.inject && !traits?.env);
  if (args.items.length > earlier.length) return SURELY;
  return args.items.length > earlier.filter(([, type]) => !isTypeKey(type)).length ? MAYBE : NEVER;
}

export class Configured {
  /** By the short name of their token. */
  private readonly settings = new Map<string, Setting[]>();
  /** The calls that configure something that cannot be seen. */
  private readonly unseen: CallSite[] = [];
  /** By the span of a token. */
  private readonly sites = new Map<Span, CallSite>();
  private readonly made = new Map<string, Request['made']>();

  constructor(private readonly accounts: Accounts) {
    for (const site of [...accounts.model.files.values()].flatMap(({ sites }) => sites))
      for (const action of site.actions) this.add(site, action);
  }

  private add(site: CallSite, action: Action): void {
    if (action.verb === 'unknown') this.unseen.push(site);
    if (!('token' in action)) return;
    this.sites.set(action.token.span, site);
    if (action.verb === 'make') this.noteMade(action.token, action.args);
    if (action.verb === 'createArgs') this.noteMarkers(action.args);
    if (!['define', 'register', 'alias', 'createArgs'].includes(action.verb)) return;
    if (action.token.patterns[0] && action.verb !== 'register') this.unseen.push(site);
    for (const name of shortNamesIn(action.token)) append(this.settings, name, { site, action });
  }

  private noteMade(token: TokenExpression, args: Value | undefined): void {
    if (!args) return;
    this.made.set(`${token.span.file}:${token.span.start}`, { token, args });
    this.noteMarkers(args);
  }

  private noteMarkers(value: Value): void {
    if (value.kind === 'fresh') this.noteMade(value.token, value.args);
    if (value.kind === 'array') for (const item of value.items) this.noteMarkers(item);
    if (value.kind === 'object') for (const [, , item] of value.entries) this.noteMarkers(item);
  }

  /** The request whose token stands at the span. */
  requestAt(file: FileModel, span: Span): Request {
    const { accounts } = this;
    const made = this.made.get(`${span.file}:${span.start}`);
    const site = this.sites.get(span);
    const asked = site
      ? accounts.usesOf(site).map(({ root }) => accounts.byRoot.get(root)!)
      : accounts.ofProgram;
    // The program links for its own containers. A test that hands it another links for that one.
    const own = asked.filter(({ root }) => accounts.affects(root, file));
    return { file, roots: site && accounts.mayBeForeign(site) ? [] : own.map(({ root }) => root.id), made };
  }

  /** Whether what the call configures holds for the request. */
  private holds(site: CallSite, { file, roots }: Request): Certainty {
    const home = this.accounts.fileOf(site);
    if (home.isTest && home !== file) return NEVER;
    if (!roots[0]) return MAYBE;
    const uses = this.accounts.usesOf(site).filter(({ root }) => roots.includes(root));
    // A scope's configuration leaves its parent to autowire.
    const onRoots = uses.filter(({ root, container, isExclusive }) => container === root && isExclusive);
    if (onRoots.length === roots.length && (site.unconditional || site.creates)) return SURELY;
    return uses[0] ? MAYBE : NEVER;
  }

  private strongest(
    key: TypeKey,
    request: Request,
    weigh: (action: Setting['action']) => Certainty,
  ): Certainty {
    const settings = (this.settings.get(shortNameIn(key)) ?? []).filter(({ action }) =>
      mayMean(action.token, key),
    );
    const certainties = settings.map(({ site, action }) =>
      Math.min(this.holds(site, request), weigh(action), tokenOf(action.token) ? SURELY : MAYBE),
    );
    return Math.max(NEVER, ...certainties);
  }

  /** Whether some configuration that cannot be seen applies. */
  byUnseen(request: Request): Certainty {
    const { accounts } = this;
    const escapes = request.roots.flatMap((root) => accounts.byRoot.get(root)!.escapes);
    // The users of a package link for what they configure themselves.
    const hasEscaped = escapes.some(
      (escape) => !escape.onlyAsks && escape.places && accounts.affects(escape, request.file),
    );
    return hasEscaped || this.unseen.some((site) => this.holds(site, request)) ? MAYBE : NEVER;
  }

  /** Whether the type has a value or a factory, so that nothing is built for it. */
  byDefinition(key: TypeKey, request: Request): Certainty {
    const weight = request.made && mayMean(request.made.token, key) ? MAYBE : SURELY;
    return this.strongest(key, request, ({ verb }) => (verb === 'define' ? weight : NEVER));
  }

  /** Whether the type is left to scopes, or has an alias that leads elsewhere than to `consumer`. */
  byChoice(key: TypeKey, consumer: TypeKey, request: Request): Certainty {
    return this.strongest(key, request, (action) => {
      if (action.verb !== 'alias')
        return action.verb === 'register' && action.lifetime === 'scoped' ? MAYBE : NEVER;
      if (mayMean(action.target, consumer)) return NEVER;
      // The target may be an alias in turn.
      const leadsOn = shortNamesIn(action.target).some((name) =>
        this.settings.get(name)?.some((other) => other.action.verb === 'alias'),
      );
      return leadsOn ? MAYBE : SURELY;
    });
  }

  /** Whether `createArgs` or `make` gives the parameter, which may be a member of an object, its argument. */
  byArguments(list: TokenList, parameter: Parameter, request: Request): Certainty {
    const parameters = list.factory?.[1] ?? list.params ?? [];
    if (!withMembers(parameters).includes(parameter)) return NEVER;
    const certainties = [list.id, ...(list.is ?? [])].flatMap((key) => {
      // Arguments under an interface's name go to whichever class is chosen for it.
      const weigh = (args: Value): Certainty =>
        Math.min(filledBy(args, parameter, parameters), key === list.id ? SURELY : MAYBE);
      const { made } = request;
      return [
        this.strongest(key, request, (action) => (action.verb === 'createArgs' ? weigh(action.args) : NEVER)),
        made && mayMean(made.token, key) ? weigh(made.args) : NEVER,
      ];
    });
    return Math.max(...certainties);
  }
}
