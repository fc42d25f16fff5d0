// Types declared in a function exist only there, so each site announces those that it can see.
import { fullNameOf, splitKey } from '../../runtime/core/keys.js';
import type { TypeKey } from '../../runtime/core/keys.js';
import { lastPartOf } from '../../runtime/core/names.js';
import type { Site } from '../model.js';
import { isVisibleAt } from './access.js';
import type { FileLink, LinkEntry, Linking } from './link.js';
import type { Implementation } from './type-index.js';

const namesAt = ({ actions }: Site): string[] =>
  actions.flatMap((action) => ('token' in action ? action.token.names.map(lastPartOf) : []));

export function localLinks(
  { index, file }: Linking,
  sites: Site[],
  entries: LinkEntry[],
  implementations: [TypeKey, Implementation][],
): FileLink['local'] {
  const links: FileLink['local'] = new Map();
  for (const site of entries[0] ? sites : []) {
    const isVisible = (key: TypeKey): boolean => {
      const type = index.types.get(splitKey(key)[0]);
      return !!type && index.fileOf(type) === file && isVisibleAt(file, type, site.span.start);
    };
    const byKey = new Map(entries.filter(({ key }) => isVisible(key)).map((entry) => [entry.key, entry]));
    for (const [key, found] of implementations.filter(([, { key: other }]) => isVisible(other))) {
      const { facts, ...entry } = byKey.get(key) ?? { key, facts: {} };
      const ranks = { ...facts.implementations, [found.key]: found.rank };
      byKey.set(key, { ...entry, facts: { ...facts, implementations: ranks } });
    }
    const visible = [...byKey.values()];
    // An empty link withdraws what another function announced under a name that is used here.
    if (visible[0] || entries.some(({ key }) => namesAt(site).includes(lastPartOf(fullNameOf(key)))))
      links.set(site, visible);
  }
  return links;
}
