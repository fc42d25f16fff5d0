// The rules that few programs need. A link loads them as it loads a class, so that the others do not ship them.
import { invalid } from '../core/error.js';
import { planDeclared } from '../plan/dependencies.js';
import { RULES_VERSION, isUnprovided } from '../plan/plan.js';
import type { Rules, RulesLoader } from '../plan/plan.js';
import { planKeyed } from './keyed.js';
import { followEmpty } from './optional-providers.js';
import { membersFor, planFromProvider } from './providers.js';
import { planObjectOfSections, planSection } from './sections.js';
import { fillThroughWrapper } from './wrappers.js';

const RULES: Rules = {
  planParameter(planner, parameter, consumer) {
    const section = planSection(planner, parameter, consumer);
    // Where nothing provides the type, an array of arguments comes before the section.
    if (section && !isUnprovided(planDeclared(planner, parameter, consumer))) return section;
    return planFromProvider(planner, parameter, consumer);
  },
  fillParameters(planner, plan, signature, sources, fromFirst) {
    const given = fillThroughWrapper(planner, plan, signature, sources, fromFirst);
    const { consumer, parameters, provided } = signature;
    for (const [index, parameter] of parameters.entries()) {
      const section =
        isUnprovided(provided[index]) && !given?.has(index) && planSection(planner, parameter, consumer);
      if (section) plan.needs[index] = section;
    }
  },
  assemble: (planner, assembly, consumer, args, fresh) =>
    planKeyed(planner, assembly, consumer, args, fresh) ??
    planObjectOfSections(planner, assembly, consumer, args),
  membersFor,
  finish: followEmpty,
};

export const linkedRules: RulesLoader = (version) => {
  if (version === RULES_VERSION) return RULES;
  throw invalid(
    'A library loaded plainwire/rules from another version of plainwire than the container is from',
    'Install one version for both: "npm ls plainwire" shows who has which.',
  );
};
