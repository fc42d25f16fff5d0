// On a container that cannot be traced, only a name that nothing in the project provides is sure to fail.
import { isTypeKey } from '../../runtime/core/keys.js';
import { tokenOf } from '../model.js';
import type { FileModel } from '../model.js';
import type { Cast } from './cast.js';
import type { Containers } from './containers.js';
import { requestFaults, softened } from './faults.js';
import type { Fault } from './faults.js';
import { Rehearsal } from './rehearsal.js';
import { checkableRequests, isRequest, mayProvide, stepsOf, testedTokens } from './steps.js';
import type { Step } from './steps.js';

const mayAddName = ({ action }: Step): boolean =>
  action.verb === 'unknown' ||
  action.verb === 'define' ||
  action.verb === 'alias' ||
  (action.verb === 'register' && action.lifetime === 'scoped');

function unknownNamesIn(file: FileModel, containers: Containers, cast: Cast): Fault[] {
  const steps = stepsOf(containers.sites.filter((site) => containers.bearsOn(site, file)));
  const provided = mayProvide(steps.filter(mayAddName));
  if (!provided) return [];
  const rehearsal = new Rehearsal(cast, [file]);
  rehearsal.assumeDefined([...provided, ...testedTokens(steps)]);
  const untraced = new Set(containers.untraced.filter(({ span }) => span.file === file.path));
  return checkableRequests(steps).flatMap((step) => {
    const token = tokenOf(step.action.token)!;
    if (!untraced.has(step.site) || isTypeKey(token)) return [];
    rehearsal.enter(step.site);
    return rehearsal.isUnknownName(token) ? softened(requestFaults(rehearsal, step.action), step) : [];
  });
}

export function unknownNames(containers: Containers, cast: Cast): Fault[] {
  if (!containers.isSelfContained || !containers.roots[0]) return [];
  const requests = stepsOf(containers.untraced).filter(isRequest);
  const files = new Set(requests.map(({ site }) => containers.fileOf(site)));
  return [...files].flatMap((file) => unknownNamesIn(file, containers, cast));
}
