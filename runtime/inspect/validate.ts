import type { Container } from '../container/container.js';
import type { WireError } from '../core/error.js';
import { takeCaller } from '../core/registry.js';
import type { Token } from '../core/types.js';
import { faultAtRunTime, findFaults } from './findings.js';
import { planRoots } from './roots.js';

/** @internal */
export const faultsOf = (container: Container, tokens: Token[], withConfigured: boolean): WireError[] =>
  findFaults(planRoots(container, tokens, withConfigured, takeCaller()), faultAtRunTime).map(
    ({ error }) => error,
  );

/** Every independent fault, for the tokens or for all that is configured. Builds nothing. */
export const validate = (container: Container, ...tokens: Token[]): WireError[] =>
  faultsOf(container, tokens, !tokens.length);
