import type { Container } from '../container.js';
import type { WireError } from '../error.js';
import { scopeOf } from '../scope.js';
import type { Token } from '../types.js';
import { findFaults, planRoots } from './survey.js';

/** @internal */
export const faultsOf = (container: Container, tokens: Token[], withConfigured: boolean): WireError[] =>
  findFaults(planRoots(scopeOf(container), tokens, withConfigured), true).map(({ error }) => error);

/** Every independent fault, for the tokens or for all that is configured. Builds nothing. */
export const validate = (container: Container, ...tokens: Token[]): WireError[] =>
  faultsOf(container, tokens, !tokens.length);
