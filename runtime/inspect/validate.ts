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

/**
 * Every independent fault, for the tokens or for all that is configured. Builds nothing.
 * The array's `warnings` are about wiring that runs, but probably not as it was meant to.
 */
export function validate(
  container: Container,
  ...tokens: Token[]
): WireError[] & { readonly warnings?: WireError[] } {
  const { faults, warnings } = examine(container, tokens, !tokens.length);
  // Not enumerable, and optional in the type, so that the result passes for a plain array in both.
  return Object.defineProperty(faults, 'warnings', { value: warnings });
}
