// Divides a file's link by the calls that need each row. A framework that removes a loader from the browser's
// copy of a file, or a bundler that drops unused code, then removes what only that code needed.
import type { TypeKey } from '../../runtime/core/keys.js';
import type { CallSite } from '../model/model.js';
import type { FileLink, LinkContext, LinkedType } from './file-link.js';

/** The rows and names of a link that the same sites need. */
export interface Part {
  /** By their place in the whole table. A row may be only a mention here, and whole in a part that needs this one. */
  rows: Map<number, LinkedType>;
  asked: string[];
  /** The parts that must be there, and added first, wherever this one is. */
  needs: Part[];
  /** It stays whichever calls are removed. */
  isPermanent: boolean;
}

export interface DividedLink {
  /** Each comes after those that it needs. */
  parts: Part[];
  /** What a site must refer to. It is empty if the site needs no row. */
  partsOf(site: CallSite): Part[];
}

/** A bit for each site. */
type SiteSet = bigint;

/** Every site, and so the file itself. */
const PERMANENT: SiteSet = -1n;

const includes = (outer: SiteSet, inner: SiteSet): boolean => (outer & inner) === inner;

/** Whether the row says more than that the type exists. */
const isWhole = ({ access, facts }: LinkedType): boolean => !!(access ?? facts.implementations);

/** The sites that need each row and name. */
class Demand {
  readonly whole = new Map<TypeKey, SiteSet>();
  readonly mentions = new Map<TypeKey, { sites: SiteSet; row?: LinkedType }>();
  readonly asked = new Map<string, SiteSet>();

  constructor(private readonly context: LinkContext) {}

  add(sites: SiteSet, { linkedTypes, asked }: Pick<FileLink, 'linkedTypes' | 'asked'>): void {
    for (const name of asked) this.asked.set(name, (this.asked.get(name) ?? 0n) | sites);
    for (const row of linkedTypes) {
      if (isWhole(row)) this.whole.set(row.key, (this.whole.get(row.key) ?? 0n) | sites);
      this.mention(row.key, sites, isWhole(row) ? undefined : row);
      // A table gives the type of a parameter as the number of its row.
      const parameters = row.access && this.context.index.types.get(row.key)?.list?.params;
      for (const [, type] of parameters ?? []) this.mention(type, sites);
    }
  }

  private mention(key: TypeKey, sites: SiteSet, row?: LinkedType): void {
    const known = this.mentions.get(key);
    this.mentions.set(key, { sites: (known?.sites ?? 0n) | sites, row: known?.row ?? row });
  }
}

function groupedBySites({ linkedTypes, asked }: FileLink, demand: Demand): Map<SiteSet, Part> {
  const parts = new Map<SiteSet, Part>();
  const partFor = (sites = PERMANENT): Part => {
    if (!parts.has(sites))
      parts.set(sites, { rows: new Map(), asked: [], needs: [], isPermanent: sites === PERMANENT });
    return parts.get(sites)!;
  };
  linkedTypes.forEach((row, at) => {
    const { key } = row;
    const mention = demand.mentions.get(key);
    const sites = (isWhole(row) && demand.whole.get(key)) || mention?.sites;
    partFor(sites).rows.set(at, row);
    if (mention && mention.sites !== sites)
      partFor(mention.sites).rows.set(at, mention.row ?? { key, facts: {} });
  });
  for (const name of asked) partFor(demand.asked.get(name)).asked.push(name);
  return parts;
}

/** Of the parts that all these sites need, those that bring the others along. `ascending` has subsets first. */
function nearest(ascending: [SiteSet, Part][], sites: SiteSet): Part[] {
  const found: [SiteSet, Part][] = [];
  for (const [others, part] of ascending) {
    if (others === PERMANENT || !includes(others, sites)) continue;
    if (!found.some(([near]) => includes(others, near))) found.push([others, part]);
  }
  return found.map(([, part]) => part);
}

/** One part, which `sites` refer to. Without any, it is permanent. */
function undivided({ linkedTypes, asked }: FileLink, sites: CallSite[]): DividedLink {
  const part: Part = { rows: new Map(linkedTypes.entries()), asked, needs: [], isPermanent: !sites[0] };
  return { parts: [part], partsOf: (site) => (sites.includes(site) ? [part] : []) };
}

/** Whether generated code can make the site refer to a part. */
const canRefer = ({ call, carrier }: CallSite): boolean => !!(call ?? carrier);

/** What a file's link is for. */
export interface Users {
  /** The link that the file would have with this site alone. */
  linkOf(site: CallSite): FileLink;
  /** The classes that the file links on behalf of other files. */
  forOthers: ReadonlySet<TypeKey>;
}

export function divideLink(context: LinkContext, link: FileLink, users: Users): DividedLink {
  const { sites: all } = context.file;
  const sites = all.filter(({ actions }) => actions.some((action) => 'token' in action));
  if (!link.linkedTypes[0] && !link.asked[0]) return undivided(link, all.filter(canRefer));
  if (!sites[1] && !users.forOthers.size) return undivided(link, sites.filter(canRefer));

  const demand = new Demand(context);
  const bits = new Map(sites.map((site, at) => [site, canRefer(site) ? 1n << BigInt(at) : PERMANENT]));
  for (const [site, bit] of bits) demand.add(bit, users.linkOf(site));
  const forOthers = link.linkedTypes.filter(({ key }) => users.forOthers.has(key));
  demand.add(PERMANENT, { linkedTypes: forOthers, asked: [] });

  // A subset is the smaller number, except beside the permanent set.
  const ascending = [...groupedBySites(link, demand)].sort(([a], [b]) =>
    b === PERMANENT || (a !== PERMANENT && a < b) ? -1 : 1,
  );
  ascending.forEach(([set, part], at) => {
    part.needs = nearest(ascending.slice(at + 1), set);
  });
  return {
    parts: ascending.map(([, part]) => part).toReversed(),
    partsOf: (site) => (bits.has(site) ? nearest(ascending, bits.get(site)!) : []),
  };
}
