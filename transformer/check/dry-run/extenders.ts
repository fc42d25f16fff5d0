// `extend` on an interface wraps the class behind it, so the wrapper also goes to the class's other types.
// This warns where it does not fit one that is in use.
import { isComposite } from '../../../runtime/core/arguments.js';
import { briefly, describe } from '../../../runtime/core/faults.js';
import type { Parameter } from '../../../runtime/core/format.js';
import { ARRAY_KEY, isTypeKey, splitKey } from '../../../runtime/core/keys.js';
import type { TypeKey } from '../../../runtime/core/keys.js';
import type { FileLink } from '../../link/file-link.js';
import { meaningsOf } from '../../link/lookup/meanings.js';
import { allParametersOf } from '../../link/lookup/type-index.js';
import type { TypeIndex } from '../../link/lookup/type-index.js';
import type { CallSite, Diagnostic, FileModel, Span, TokenExpression } from '../../model/model.js';
import { stepsOf } from './steps.js';
import type { Step } from './steps.js';

type LinkOf = (file: FileModel) => FileLink;

/** A type that something asks for, and the words for the asker. */
type Use = [key: TypeKey, asker: string];

/** What the calls that may act on one container ask for, and what provides it. */
class ContainerUses {
  private readonly steps: Step[];
  /** Those that surely act on it: among several roots, an untraced call may be meant for another. */
  private readonly ownSteps: Step[];

  constructor(
    private readonly index: TypeIndex,
    private readonly linkOf: LinkOf,
    extended: CallSite,
  ) {
    const home = this.fileOf(extended);
    const files = [...index.model.files.values()].filter((file) => !file.isTest || file === home);
    const sites = files.flatMap((file) => file.sites);
    const roots = new Set(sites.flatMap(({ container, creates }) => (creates?.isRoot && container) || []));
    const isOnOtherRoot = ({ container = '' }: CallSite): boolean =>
      container !== extended.container && roots.has(container) && roots.has(extended.container ?? '');
    this.steps = stepsOf(sites.filter((site) => !isOnOtherRoot(site)));
    this.ownSteps = this.steps.filter(({ site }) => roots.size < 2 || site.container === extended.container);
  }

  private fileOf({ span }: CallSite): FileModel {
    return this.index.model.files.get(span.file)!;
  }

  keysOf(site: CallSite, { keys, names }: TokenExpression): TypeKey[] {
    return [...keys, ...names.flatMap((name) => meaningsOf(this.index, name, this.fileOf(site)))];
  }

  private stepsFor(key: TypeKey): Step[] {
    return this.steps.filter(
      ({ site, action }) => 'token' in action && this.keysOf(site, action.token).includes(key),
    );
  }

  /** The key whose definition or class serves this one. `undefined` if that is uncertain. */
  providerOf(key: TypeKey, seen: TypeKey[] = []): TypeKey | undefined {
    const steps = this.stepsFor(key);
    if (steps.some(({ action }) => action.verb === 'define' && !action.extender)) return key;
    const aliases = steps.flatMap(({ site, action }) =>
      action.verb === 'alias' ? [this.keysOf(site, action.target)] : [],
    );
    const implementations = this.index.implementationsOf(key);
    if (!aliases[0] && !implementations[0]) return key;
    const highest = Math.max(...implementations.map(({ rank }) => rank));
    const best = implementations.flatMap((found) => (found.rank === highest ? found.key : []));
    const [next, rival] = new Set(aliases[0] ? aliases.flat() : best);
    return next && !rival && !seen.includes(next) ? this.providerOf(next, [...seen, key]) : undefined;
  }

  /** Arguments that cannot be seen may supply any parameter. */
  private hasArgument(key: TypeKey, parameter: string): boolean {
    return this.stepsFor(key).some(({ action }) => {
      if (action.verb === 'define') return !action.extender;
      const args = 'args' in action ? action.args : undefined;
      return args?.kind === 'object'
        ? args.entries.some(([name]) => name === parameter)
        : args?.kind === 'other';
    });
  }

  private autowiredParametersOf(key: TypeKey): Parameter[] {
    const list = this.index.types.get(key)?.list;
    const members = list?.members?.filter(([, kind]) => kind === 'property' || kind === 'method');
    const parameters = list ? allParametersOf({ ...list, members }) : [];
    return parameters.filter(([, type, traits]) => isTypeKey(type) && !traits?.inject);
  }

  /** Of the types that pass the test: the parameters of the classes that are linked, and the requests. */
  usesOf(test: (key: TypeKey) => boolean): Use[] {
    const files = new Set(this.steps.map(({ site }) => this.fileOf(site)));
    const reached = [...files].flatMap((file) => (file.linkAnchor ? [...this.linkOf(file).reached] : []));
    const classes = new Set(reached.flatMap(([key, isDynamic]) => (isDynamic ? [] : key)));
    const parameters = [...classes].flatMap((key) =>
      this.autowiredParametersOf(key)
        .filter(([name, type]) => test(type) && !this.hasArgument(key, name))
        .map(([name, type]): Use => [type, `parameter "${name}" of ${describe(key)}`]),
    );
    const requests = this.ownSteps.flatMap(({ site, action }) =>
      action.verb === 'ask' ? this.keysOf(site, action.token).filter(test) : [],
    );
    return [...parameters, ...requests.map((key): Use => [key, `the request for ${briefly(key)}`])];
  }
}

const elementOf = (key: TypeKey): TypeKey => (isComposite(key) ? elementOf(splitKey(key)[1]!) : key);

function checkExtender(
  index: TypeIndex,
  uses: ContainerUses,
  extended: TypeKey,
  extender: Span,
): Diagnostic[] {
  const provider = uses.providerOf(extended);
  if (!provider || provider === extended) return [];
  const supertypes = index.types.get(splitKey(provider)[0])?.list?.is ?? [];
  const related = new Set([provider, ...supertypes].map((key) => splitKey(key)[0]));
  const getsWrapper = (key: TypeKey): boolean => {
    const wanted = elementOf(key);
    if (wanted === extended || !related.has(splitKey(wanted)[0])) return false;
    return key.includes(ARRAY_KEY)
      ? index.implementationsOf(wanted).some((found) => found.key === provider)
      : uses.providerOf(wanted) === provider;
  };
  for (const [key, asker] of uses.usesOf(getsWrapper)) {
    const wanted = elementOf(key);
    const lost = index.model.queries.membersLostBy(extender, splitKey(wanted)[0]);
    if (!lost[0]) continue;
    const [name, service] = [briefly(extended), briefly(provider)];
    const problem = `Extending ${name} wraps ${service} itself, so ${asker} will get a wrapper that lacks ${lost.join(', ')} of ${briefly(wanted)}.`;
    const fix = `To wrap only ${name}, define it: singleton(token<${name}>(), (c) => wrap(c.get('${service}'))). To wrap ${service} for all, extend it by its own name and keep its members.`;
    return [{ severity: 'warning', code: 'INVALID_CONFIG', message: `${problem}\n${fix}`, span: extender }];
  }
  return [];
}

export function checkExtenders(index: TypeIndex, linkOf: LinkOf): Diagnostic[] {
  return stepsOf([...index.model.files.values()].flatMap(({ sites }) => sites)).flatMap(
    ({ site, action }) => {
      if (action.verb !== 'define' || !action.extender) return [];
      const uses = new ContainerUses(index, linkOf, site);
      const [extended, rival] = uses.keysOf(site, action.token);
      return extended && !rival ? checkExtender(index, uses, extended, action.extender) : [];
    },
  );
}
