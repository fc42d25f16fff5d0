import type { Container } from '../container.js';
import type { WireError } from '../error.js';
import type { Token } from '../types.js';
import { faultAtRunTime, findFaults } from './findings.js';
import { planRoots } from './roots.js';

/** @internal */
export const faultsOf = (container: Container, tokens: Token[], withConfigured: boolean): WireError[] =>
  findFaults(planRoots(container, tokens, withConfigured), faultAtRunTime).map(({ error }) => error);

/** Every independent fault, for the tokens or for all that is configured. Builds nothing. */
export const validate = (container: Container, ...tokens: Token[]): WireError[] =>
  faultsOf(container, tokens, !tokens.length);
