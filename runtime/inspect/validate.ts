import type { Container } from '../container/container.js';
import type { WireError } from '../core/error.js';
import { takeCaller } from '../core/registry.js';
import type { Token } from '../core/types.js';
import { findWarnings } from './find-warnings.js';
import { faultAtRunTime, findFaults } from './findings.js';
import { misspeltDefinitions } from './misspelt-definitions.js';
import { planRoots } from './roots.js';

/** @internal */
export function examine(
  container: Container,
  tokens: Token[],
  withConfigured: boolean,
): { faults: WireError[]; warnings: WireError[] } {
  const { planner, roots } = planRoots(container, tokens, withConfigured, takeCaller());
  return {
    faults: findFaults(roots, faultAtRunTime).map(({ error }) => error),
    warnings: [...misspeltDefinitions(planner), ...findWarnings(planner, roots).map(({ error }) => error)],
  };
}

/** What `validate` returns. Its `warnings` are about wiring that runs, but probably not as it was meant to. */
export type Validation = WireError[] & { readonly warnings?: WireError[] };

/**
 * Every independent fault, for the tokens or for all that is configured. Builds nothing.
 * To read the warnings too, declare the result as a `Validation`.
 */
export function validate(container: Container, ...tokens: Token[]): WireError[] {
  const { faults, warnings } = examine(container, tokens, !tokens.length);
  // Not enumerable, so that the result equals a plain array.
  return Object.defineProperty(faults, 'warnings', { value: warnings });
}
