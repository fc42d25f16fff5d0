// Types declared in a function exist only there, so each site announces those that it can see.
import { fullNameOf, splitKey } from '../../runtime/core/keys.js';
import type { TypeKey } from '../../runtime/core/keys.js';
import { lastPartOf } from '../../runtime/core/names.js';
import type { CallSite } from '../model/model.js';
import type { FileLink, LinkContext, LinkedType } from './file-link.js';
import { isVisibleAt } from './lookup/access.js';
import type { Implementation } from './lookup/type-index.js';

const namesAt = ({ actions }: CallSite): string[] =>
  actions.flatMap((action) => ('token' in action ? action.token.names.map(lastPartOf) : []));

export function localLinks(
  { index, file }: LinkContext,
  sites: CallSite[],
  linkedTypes: LinkedType[],
  implementations: [TypeKey, Implementation][],
): FileLink['local'] {
  const links: FileLink['local'] = new Map();
  for (const site of linkedTypes[0] ? sites : []) {
    const isVisible = (key: TypeKey): boolean => {
      const type = index.types.get(splitKey(key)[0]);
      return !!type && index.fileOf(type) === file && isVisibleAt(file, type, site.span.start);
    };
    const byKey = new Map(
      linkedTypes.filter(({ key }) => isVisible(key)).map((linkedType) => [linkedType.key, linkedType]),
    );
    for (const [key, found] of implementations.filter(([, { key: other }]) => isVisible(other))) {
      const { facts, ...linkedType } = byKey.get(key) ?? { key, facts: {} };
      const ranks = { ...facts.implementations, [found.key]: found.rank };
      byKey.set(key, { ...linkedType, facts: { ...facts, implementations: ranks } });
    }
    const visible = [...byKey.values()];
    // An empty link withdraws what another function announced under a name that is used here.
    if (visible[0] || linkedTypes.some(({ key }) => namesAt(site).includes(lastPartOf(fullNameOf(key)))))
      links.set(site, visible);
  }
  return links;
}
