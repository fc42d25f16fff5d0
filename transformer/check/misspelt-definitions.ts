// Definitions whose name nearly spells a type's, and which nothing asks for.
import type { TypeKey } from '../../runtime/core/keys.js';
import { isSpeltLikeType, misspeltDefinition } from '../../runtime/inspect/misspelt-definitions.js';
import { tokenExpressionsIn } from '../link/link.js';
import { meaningsOf, nearMissesOf } from '../link/lookup/meanings.js';
import { allParametersOf } from '../link/lookup/type-index.js';
import type { TypeIndex } from '../link/lookup/type-index.js';
import type { Diagnostic } from '../model/model.js';

/** `faults` may point out such a definition already. */
export function checkDefinitionNames(index: TypeIndex, faults: Diagnostic[]): Diagnostic[] {
  const files = [...index.model.files.values()];
  const uses = files.flatMap((file) =>
    file.sites.flatMap(({ actions }) => actions.map((action) => ({ file, action }))),
  );
  const unmatched = uses.flatMap(({ file, action }) =>
    action.verb === 'define' && !action.token.opaque
      ? action.token.names
          .filter((name) => isSpeltLikeType(name) && !meaningsOf(index, name, file)[0])
          .map((name) => ({ file, name, span: action.token.span }))
      : [],
  );
  if (!unmatched[0]) return [];

  const requests = uses.flatMap(({ action }) =>
    tokenExpressionsIn(action).flatMap(({ tokenExpression, loads }) => (loads ? tokenExpression : [])),
  );
  const parameters = [...index.types.values()].flatMap(({ list }) => (list ? allParametersOf(list) : []));
  const asked = [
    ...requests.flatMap(({ names }) => names),
    ...parameters.flatMap(([, , traits]) => traits?.inject ?? []),
  ];
  // A name known only at run time may ask for the definition. A constructor still would not get it.
  const mayAskAnything = index.model.isLibrary || requests.some(({ patterns }) => patterns[0]);
  const matters = (key: TypeKey): boolean => !mayAskAnything || parameters.some(([, type]) => type === key);

  return unmatched.flatMap(({ file, name, span }): Diagnostic[] => {
    if (asked.some((other) => other === name || other.startsWith(`${name}.`))) return [];
    if (faults.some(({ message }) => message.includes(`'${name}'`))) return [];
    const meant = nearMissesOf(index, name, file).find(matters);
    if (!meant) return [];
    const { code, message } = misspeltDefinition(name, meant);
    return [{ severity: 'warning', code, message, span }];
  });
}
