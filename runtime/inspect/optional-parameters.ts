// Optional parameters that get something nobody chose, or miss something that was meant for them.
import { isComposite, isOptional } from '../core/arguments.js';
import { briefly, describe, nameOf } from '../core/faults.js';
import { PRIMARY_RANK } from '../core/format.js';
import type { Parameter } from '../core/format.js';
import { isTypeKey, splitKey } from '../core/keys.js';
import type { TypeKey } from '../core/keys.js';
import type { Key } from '../core/tables.js';
import { exactKey, typeOf } from '../core/wiring.js';
import { argumentsFor, headOf, isConfigured, layerOf, typeOfKey } from '../plan/config.js';
import { distinctValues } from '../plan/list-members.js';
import { asLiteral, asProperty } from '../plan/missing.js';
import { aliasChain, allValues, behindAliases } from '../plan/plan.js';
import type { Plan, Planner } from '../plan/plan.js';
import type { Warning, WarningRule } from './warning.js';

/** An optional parameter that `createArgs` does not name, and the plan that fills it. */
interface Slot {
  planner: Planner;
  consumer: Key;
  parameter: Parameter;
  need: Plan;
  /** It is a member of a dependency object. */
  isMember: boolean;
}

const subjectOf = ({ consumer, parameter }: Slot): string =>
  `Parameter "${parameter[0]}" of ${describe(consumer)}`;

const argumentText = ({ planner, consumer, parameter }: Slot, value: string): string =>
  `createArgs: { ${asProperty(planner, consumer)}: { ${parameter[0]}: ${value} } }`;

/** Its users cannot add a tag to a library's class. */
const isOfLibrary = ({ planner, consumer }: Slot): boolean => !!typeOfKey(planner, consumer)?.library;

/** An object's type may serve other classes too, so a member is settled in `createArgs`. */
const takesNoTag = (slot: Slot): boolean => slot.isMember || isOfLibrary(slot);

function keepDefault(slot: Slot): string {
  const { absent, rest } = slot.parameter[2]!;
  return takesNoTag(slot) ? `add ${argumentText(slot, rest ? '[]' : absent!)}` : 'tag it @ignoreInject';
}

/** The plans of the services that autowiring passes: none if the parameter gets anything else. */
function autowiredBy({ planner, parameter: [, type], need }: Slot): Plan[] {
  if (need.kind === 'lazy') return need.later!;
  if (isComposite(type) && (need.create === allValues || need.create === distinctValues)) return need.needs;
  return need.key === exactKey(planner.wiring, type) ? [need] : [];
}

function isChosen(planner: Planner, plan: Plan): boolean {
  const { key, kind, needs } = plan;
  if (key === undefined) return false;
  const rank = kind === 'alias' && typeOf(planner.wiring, key)?.implementations?.[String(needs[0]!.key)];
  return isConfigured(planner, key) || !!(planner.tags && rank && rank & PRIMARY_RANK);
}

function replacedDefault(slot: Slot): Omit<Warning, 'parameter'> | undefined {
  const { planner, parameter, need } = slot;
  const [, type, { default: written = 'empty', data } = {}] = parameter;
  if ((written === 'empty' && !data) || written === 'new' || need.broken) return undefined;
  const services = autowiredBy(slot);
  const steps = services.flatMap(aliasChain);
  const built = services.map(behindAliases).flatMap(({ kind, key }) => (kind === 'class' ? [key!] : []));
  if (!built[0] || isConfigured(planner, type) || steps.some((step) => isChosen(planner, step)))
    return undefined;
  if (built.some((key) => typeOfKey(planner, key)?.key === written)) return undefined;
  // A lifetime tag says that the class is a service, whatever its members.
  if (data && typeOfKey(planner, built[0])?.list?.lifetime) return undefined;

  const names = built.map(briefly).join(', ');
  const confirm = takesNoTag(slot)
    ? `add ${argumentText(slot, `ref(${asLiteral(planner, type)})`)}`
    : 'tag it @inject';
  return {
    problem: data
      ? `${subjectOf(slot)} is optional, but will always get an autowired ${names}, which holds only data`
      : `${subjectOf(slot)} will get an autowired ${names} in place of its default`,
    fix: `To ${data ? 'leave it empty' : 'keep the default'}, ${keepDefault(slot)}; to confirm ${names}, ${confirm}.`,
    restsOn: [type, ...steps.flatMap(({ key }) => key ?? [])],
  };
}

function staysAbsent({ parameter, need }: Slot): boolean {
  const { key, getter, answer } = need;
  const isEmpty = parameter[2]?.rest ? Array.isArray(answer) && !answer.length : (answer ?? null) === null;
  return key === undefined && !!getter && isEmpty;
}

function ignoredDefinition(slot: Slot, named: TypeKey): Omit<Warning, 'parameter'> {
  const isList = isComposite(named);
  const written = isList ? `${briefly(splitKey(named)[1]!)}[]` : briefly(named);
  // A list and an enum have no name that a tag could give.
  const use =
    isList || isOfLibrary(slot) || !typeOf(slot.planner.wiring, named)
      ? `add ${argumentText(slot, `ref(token<${written}>())`)}`
      : `tag it @inject ${asLiteral(slot.planner, named).slice(1, -1)}`;
  return {
    problem: `${subjectOf(slot)} will keep its default although ${written} is defined: a scalar is never filled by its type`,
    fix: `To pass the definition, ${use}; to keep the default, ${keepDefault(slot)}.`,
  };
}

function missedByDefault(slot: Slot): Omit<Warning, 'parameter'> | undefined {
  const { planner, parameter } = slot;
  const [, type, { named } = {}] = parameter;
  if (!staysAbsent(slot)) return undefined;
  if (named && layerOf(planner, named)) return ignoredDefinition(slot, named);
  const list = named ?? type;
  const nearMembers = isComposite(list) && !isOfLibrary(slot) && typeOf(planner.wiring, list)?.fix;
  if (!nearMembers) return undefined;
  return {
    problem: `${subjectOf(slot)} will collect nothing, although some classes nearly fit`,
    fix: `${nearMembers} To leave it as it is, ${keepDefault(slot)}.`,
    restsOn: [list],
  };
}

/** The plan's parameters, and the members of the objects that it assembles. */
function slotsOf(
  planner: Planner,
  consumer: Key,
  { parameters = [], needs }: Plan,
  isMember = false,
): Slot[] {
  return parameters.flatMap((parameter, index) => {
    const need = needs[index]!;
    const isAssembled = need.parameters && need.parameters === parameter[2]?.assembly?.members;
    return isAssembled
      ? slotsOf(planner, consumer, need, true)
      : { planner, consumer, parameter, need, isMember };
  });
}

export const optionalParameters: WarningRule = (plan, planner) => {
  const { key: consumer, kind, opaque } = plan;
  if (consumer === undefined || kind !== 'class' || opaque) return [];
  return slotsOf(planner, consumer, plan).flatMap((slot): Warning[] => {
    const { parameter } = slot;
    const [name, type] = parameter;
    if (!isOptional(parameter)) return [];
    if (Object.hasOwn(argumentsFor(planner, consumer, headOf(consumer)) ?? {}, name)) return [];
    const warning = (isTypeKey(type) ? replacedDefault(slot) : undefined) ?? missedByDefault(slot);
    if (!warning) return [];
    const classKey = typeOfKey(planner, consumer)?.key;
    const identity = `default ${classKey ?? nameOf(consumer)} ${name}`;
    const restsOn = [consumer, headOf(consumer), ...(warning.restsOn ?? [])];
    return [{ ...warning, identity, restsOn, parameter: classKey ? [classKey, name] : undefined }];
  });
};
