// The graph of a project's containers, drawn from the source. Nothing of the project runs.
import { nameOf } from '../../../runtime/core/faults.js';
import { callFrom } from '../../../runtime/core/registry.js';
import type { Container } from '../../../runtime/container/container.js';
import { graphOf } from '../../../runtime/inspect/graph.js';
import { allNeedsOf } from '../../../runtime/plan/plan.js';
import { planGet } from '../../../runtime/plan/requests.js';
import type { Account, Lineage } from '../../account/account.js';
import { configures, isRequest, providedBy, spanOfStep, testedTokens } from '../../account/steps.js';
import type { Step } from '../../account/steps.js';
import { ContainerCheck, alternativesIn } from '../../check/dry-run/container-faults.js';
import type { DryRun } from '../../check/dry-run/dry-run.js';
import { reasonFor } from '../../check/dry-run/reasons.js';
import { perform } from '../../check/dry-run/run-timeline.js';
import { StubClasses } from '../../check/dry-run/stub-classes.js';
import { timelineFor } from '../../check/dry-run/timeline.js';
import { describePlace } from '../../check/places.js';
import type { TypeIndex } from '../../link/lookup/type-index.js';
import { tokenOf } from '../../model/model.js';
import { folderOf } from '../../model/paths.js';
import type { Pipeline } from '../../project/pipeline.js';
import type { Drawing } from './formats.js';
import { askingFile } from './requests.js';

/** By the name of each type that another stands in for. */
function reasonsBelow(
  index: TypeIndex,
  dryRun: DryRun,
  tokens: string[],
  steps: Step[],
): Map<string, string> {
  const { planner } = dryRun;
  const plans = new Set(
    [...tokens, ...planner.aliases.keys(), ...planner.createArgs.keys()].map((token) =>
      planGet(planner, token, undefined),
    ),
  );
  for (const plan of plans) for (const need of allNeedsOf(plan)) plans.add(need);
  return new Map(
    [...plans]
      .filter(({ kind }) => kind === 'alias')
      .map((plan) => {
        const reason = reasonFor(index, dryRun, plan, steps);
        if (typeof reason === 'string') return [nameOf(plan.key!), reason];
        const span = spanOfStep(reason);
        return [
          nameOf(plan.key!),
          `the alias at ${describePlace(index.model, span)}${reason.isSure ? '' : ', if it runs'}`,
        ];
      }),
  );
}

function draw({ index, linkOf }: Pipeline, account: Account, lineage: Lineage, names: string[]): Drawing[] {
  const { accounts, model } = index;
  const { id, span } = lineage.at(-1)!.site;
  const timeline = timelineFor(accounts, account, lineage, accounts.fileOf(account.root), true);
  const asker = askingFile(`${folderOf(account.root.span.file)}/plainwire-command.mjs`, names);
  const dryRun = new ContainerCheck(new StubClasses(index, linkOf)).dryRunOf(timeline, timeline.steps, [
    asker,
  ]);
  const performed = [...timeline.sequence.filter(configures), ...(alternativesIn(timeline)[0] ?? [])];
  for (const step of performed) {
    dryRun.enter(step.site);
    perform(dryRun, step);
  }
  // What only may be defined is drawn as a value if nothing else would provide it.
  const isMissing = (token: string): boolean => planGet(dryRun.planner, token, undefined).missing;
  dryRun.assumeDefined(timeline.doubts.here.steps.flatMap(providedBy).filter(isMissing));

  const optional = testedTokens(timeline.steps);
  const asked = timeline.steps.filter(isRequest).flatMap(({ site, action, container, root }) => {
    const token = action.verb === 'ask' && (container ?? root) === id && tokenOf(action.token);
    if (!token || optional.includes(token)) return [];
    // A name may mean something else in each file.
    dryRun.enter(site);
    const [key, rival] = dryRun.keysOf(token);
    return typeof key === 'string' && !rival ? key : token;
  });
  if (lineage[1] && (names[0] || !asked[0])) return [];
  const tokens = names[0] ? names : [...new Set(asked)];
  const graph = graphOf(
    dryRun.scope.container as Container,
    tokens,
    callFrom(dryRun.linkOf(asker), !names[0] && !lineage[1]),
  );
  const reasons = reasonsBelow(index, dryRun, tokens, performed);
  const nameOfNode = new Map(graph.nodes.map((node) => [node.id, node.kind === 'alias' ? node.name : '']));
  const edges = graph.edges.map((edge) => ({ ...edge, reason: reasons.get(nameOfNode.get(edge.from)!) }));
  return [
    {
      ...graph,
      edges,
      title: `The ${lineage[1] ? 'scope' : 'container'} made at ${describePlace(model, span)}`,
    },
  ];
}

/** One for each container, and for each scope that is asked for something. */
export const drawingsOf = (pipeline: Pipeline, names: string[]): Drawing[] =>
  pipeline.index.accounts.ofProgram.flatMap((account) =>
    account.lineages.flatMap((lineage) => draw(pipeline, account, lineage, names)),
  );
