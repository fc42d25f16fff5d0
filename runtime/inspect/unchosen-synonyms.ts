// A type that is asked for by a name which chooses none of its several definitions.
import { briefly, describe } from '../core/faults.js';
import { LAZY_KEY, splitKey } from '../core/keys.js';
import type { Key } from '../core/tables.js';
import { typeOf } from '../core/wiring.js';
import { argumentsFor, layerOf, typeOfKey } from '../plan/config.js';
import { asLiteral } from '../plan/advice.js';
import type { Planner } from '../plan/plan.js';
import type { Warning, WarningRule } from './warning.js';

function warningsFor(planner: Planner, wanted: Key, asker: () => string): Warning[] {
  const synonyms = typeOf(planner.wiring, wanted)?.synonyms ?? [];
  const defined = synonyms.filter((key) => layerOf(planner, key));
  if (!defined[1] || layerOf(planner, wanted) || defined.at(-1) === synonyms.at(-1)) return [];
  const names = defined.map(briefly);
  const aliasCall = `alias(${asLiteral(planner, wanted)}, ${asLiteral(planner, defined.at(-1)!)})`;
  return [
    {
      problem: `${asker()} asks for ${briefly(wanted)}, and will get ${names.at(-1)} only because it is defined after ${names[0]}`,
      fix: `Write ${names.join(' or ')} there, or confirm it with ${aliasCall}.`,
      restsOn: [wanted],
    },
  ];
}

export const unchosenSynonyms: WarningRule = ({ key, kind, opaque, parameters = [] }, planner) => {
  if (key === undefined || opaque) return [];
  if (kind === 'alias') {
    const targets = layerOf(planner, key)?.aliases.get(key) ?? [];
    return targets.flatMap((target) => warningsFor(planner, target, () => `The alias ${briefly(key)}`));
  }
  const args = argumentsFor(planner, key) ?? {};
  return parameters.flatMap(([name, type, traits]) => {
    if (traits?.inject || Object.hasOwn(args, name)) return [];
    const wanted = type.startsWith(LAZY_KEY) ? splitKey(type)[1]! : type;
    return warningsFor(planner, wanted, () => `Parameter "${name}" of ${describe(key)}`).map(
      (warning): Warning => {
        const classKey = typeOfKey(planner, key)?.key;
        return classKey ? { ...warning, parameter: [classKey, name] } : warning;
      },
    );
  });
};
