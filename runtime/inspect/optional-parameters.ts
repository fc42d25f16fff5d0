// Optional parameters that get something nobody chose, or miss something that was meant for them.
import { isComposite, isOptional } from '../core/arguments.js';
import { briefly } from '../core/faults.js';
import { PRIMARY_RANK } from '../core/format.js';
import { ARRAY_KEY, isTypeKey, splitKey } from '../core/keys.js';
import type { TypeKey } from '../core/keys.js';
import type { Key } from '../core/tables.js';
import { exactKey, typeOf } from '../core/wiring.js';
import { headOf, isConfigured, layerOf, typeOfKey } from '../plan/config.js';
import { asLiteral } from '../plan/advice.js';
import { aliasChain, behindAliases, isCollection } from '../plan/plan.js';
import type { Plan, Planner } from '../plan/plan.js';
import { holderOf } from '../rules/sections.js';
import { argumentText, isOfLibrary, slotRule, subjectOf, takesNoTag } from './slots.js';
import type { Slot, SlotWarning } from './slots.js';

function keepDefault(slot: Slot): string {
  const { absent, rest } = slot.parameter[2]!;
  return takesNoTag(slot) ? `add ${argumentText(slot, rest ? '[]' : absent!)}` : 'tag it @ignoreInject';
}

const confirmation = (slot: Slot): string =>
  takesNoTag(slot)
    ? `add ${argumentText(slot, `ref(${asLiteral(slot.planner, slot.parameter[1])})`)}`
    : 'tag it @inject';

/** The plans of the services that autowiring passes: none if the parameter gets anything else. */
function autowiredBy({ planner, parameter: [, type], need }: Slot): Plan[] {
  if (need.kind === 'lazy') return need.later!;
  if (isComposite(type) && isCollection(need)) return need.needs;
  return need.key === exactKey(planner.wiring, type) ? [need] : [];
}

function isChosen(planner: Planner, plan: Plan): boolean {
  const { key, kind, needs } = plan;
  if (key === undefined) return false;
  const rank = kind === 'alias' && typeOf(planner.wiring, key)?.implementations?.[String(needs[0]!.key)];
  return isConfigured(planner, key) || !!(planner.tags && rank && rank & PRIMARY_RANK);
}

function replacedDefault(slot: Slot): SlotWarning | undefined {
  const { planner, parameter, need } = slot;
  const [, type, traits] = parameter;
  const written = traits?.default ?? 'empty';
  const data = traits?.data && !isComposite(type);
  if ((written === 'empty' && !data) || written === 'new' || need.broken) return undefined;
  const services = autowiredBy(slot);
  const steps = services.flatMap(aliasChain);
  const built = services.map(behindAliases).flatMap(({ kind, key }) => (kind === 'class' ? [key!] : []));
  if (!built[0] || isConfigured(planner, type) || steps.some((step) => isChosen(planner, step)))
    return undefined;
  if (built.some((key) => typeOfKey(planner, key)?.key === written)) return undefined;
  // A lifetime tag says that the class is a service, whatever its members, and a provider function fills them in.
  const { lifetime, provides } = typeOfKey(planner, built[0])?.list ?? {};
  if (data && (lifetime ?? provides)) return undefined;

  const names = built.map(briefly).join(', ');
  return {
    problem: data
      ? `${subjectOf(slot)} is optional, but will always get an autowired ${names}, which holds only data`
      : `${subjectOf(slot)} will get an autowired ${names} in place of its default`,
    fix: `To ${data ? 'leave it empty' : 'keep the default'}, ${keepDefault(slot)}; to confirm ${names}, ${confirmation(slot)}.`,
    restsOn: [type, ...steps.flatMap(({ key }) => key ?? [])],
  };
}

function staysAbsent({ parameter, need }: Slot): boolean {
  if (need.kind !== 'constant') return false;
  const [value] = need.given;
  return parameter[2]?.rest ? Array.isArray(value) && !value.length : (value ?? null) === null;
}

function ignoredDefinition(slot: Slot, named: TypeKey): SlotWarning {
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

function missedByDefault(slot: Slot): SlotWarning | undefined {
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

/** `port: Config['port'] = 80` */
function ignoredSection(slot: Slot): SlotWarning | undefined {
  const { planner, consumer, parameter } = slot;
  const holder = parameter[2]!.default && holderOf(planner, parameter, consumer);
  if (!holder || !(staysAbsent(slot) || autowiredBy(slot)[0])) return undefined;
  const member = [briefly(holder), ...parameter[2]!.section![1]].join('.');
  const pass = isOfLibrary(slot) ? `add ${argumentText(slot, 'computed(…)')}` : 'remove the default';
  return {
    problem: `${subjectOf(slot)} will not get ${member}, because it has a default`,
    fix: `To pass ${member}, ${pass}; to keep the default, ${keepDefault(slot)}.`,
  };
}

/** `lines: Line[] = []`, where the implementations are rows and not services. */
function listOfData(slot: Slot): SlotWarning | undefined {
  const {
    planner,
    parameter: [, type, traits],
    need,
  } = slot;
  if (headOf(type) !== ARRAY_KEY || !traits!.data || need.broken || isConfigured(planner, type))
    return undefined;
  const members = autowiredBy(slot).map(({ key }) => key!);
  const isMereData = (member: Key): boolean => {
    const { data, lifetime, key, order } = typeOfKey(planner, member)?.list ?? {};
    return !!data && !(lifetime ?? key ?? order) && !isConfigured(planner, member);
  };
  if (!members[0] || !members.every(isMereData)) return undefined;
  const names = members.map(briefly).join(', ');
  return {
    problem: `${subjectOf(slot)} is optional, but will always get an autowired ${names}, which ${members[1] ? 'hold' : 'holds'} only data`,
    fix: `To leave it empty, ${keepDefault(slot)}; to confirm ${names}, ${confirmation(slot)}.`,
    restsOn: [type, ...members],
  };
}

export const optionalParameters = /* @__PURE__ */ slotRule('default', (slot) => {
  const { parameter } = slot;
  if (!isOptional(parameter)) return undefined;
  const replaced = isTypeKey(parameter[1]) ? (replacedDefault(slot) ?? listOfData(slot)) : undefined;
  return ignoredSection(slot) ?? replaced ?? missedByDefault(slot);
});
