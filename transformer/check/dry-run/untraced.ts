// On a container that cannot be traced, only a name that nothing in the project provides is sure to fail.
import { isTypeKey } from '../../../runtime/core/keys.js';
import { tokenOf } from '../../model/model.js';
import type { FileModel } from '../../model/model.js';
import type { Containers } from './containers.js';
import { DryRun } from './dry-run.js';
import { requestFaults, warningsIfGuarded } from './locate-faults.js';
import type { LocatedFault } from './locate-faults.js';
import { checkableRequests, isRequest, mayProvide, stepsOf, testedTokens } from './steps.js';
import type { Step } from './steps.js';
import type { StubClasses } from './stub-classes.js';

const mayAddName = ({ action }: Step): boolean =>
  action.verb === 'unknown' ||
  action.verb === 'define' ||
  action.verb === 'alias' ||
  (action.verb === 'register' && action.lifetime === 'scoped');

function unknownNamesIn(file: FileModel, containers: Containers, stubs: StubClasses): LocatedFault[] {
  const steps = stepsOf(containers.sites.filter((site) => containers.affects(site, file)));
  const provided = mayProvide(steps.filter(mayAddName));
  if (!provided) return [];
  const dryRun = new DryRun(stubs, [file]);
  dryRun.assumeDefined([...provided, ...testedTokens(steps)]);
  const untraced = new Set(containers.untraced.filter(({ span }) => span.file === file.path));
  return checkableRequests(steps).flatMap((step) => {
    const token = tokenOf(step.action.token)!;
    if (!untraced.has(step.site) || isTypeKey(token)) return [];
    dryRun.enter(step.site);
    return dryRun.isUnknownName(token) ? warningsIfGuarded(requestFaults(dryRun, step.action), step) : [];
  });
}

export function unknownNames(containers: Containers, stubs: StubClasses): LocatedFault[] {
  if (!containers.isSelfContained || !containers.roots[0]) return [];
  const requests = stepsOf(containers.untraced).filter(isRequest);
  const files = new Set(requests.map(({ site }) => containers.fileOf(site)));
  return [...files].flatMap((file) => unknownNamesIn(file, containers, stubs));
}
