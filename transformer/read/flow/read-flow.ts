// Reads where the project's containers go. It spans files, so it is read anew after every change.
import type ts from 'typescript';
import { UNTRACED } from '../../model/flow.js';
import type { Flow } from '../../model/flow.js';
import type { CallSite, FileModel } from '../../model/model.js';
import { isWiringFile } from '../../model/wiring-file.js';
import { calleeOf } from '../calls/callees.js';
import { bodyAround, placementOf } from '../calls/placement.js';
import type { FoundUse } from '../calls/sites.js';
import { accessedName, fileNameOf } from '../context/context.js';
import type { ReadContext } from '../context/context.js';
import { nodeAt } from '../context/syntax.js';
import { callersOf } from './callers.js';
import { ContainerFlow } from './container-flow.js';
import { entriesOf } from './package-entries.js';
import { References } from './references.js';
import { Targets } from './targets.js';
import { mayInjectItself } from './self-injection.js';
import { untracedParameters, untracedValues } from './untraced.js';
import type { Surroundings } from './surroundings.js';

/** The one call that runs the function to its end. A test's calls do not count for the program's functions. */
function onlyCallOf(around: Surroundings, body: ts.Node): ts.CallExpression | undefined {
  const { context, references } = around;
  const { syntax } = context;
  if (!syntax.isFunction(body) || body.asteriskToken) return undefined;
  // Most functions around a call are callbacks, and this spares the checker a question for each.
  const { parent } = body;
  if (syntax.is(parent, 'CallExpression') && accessedName(context, parent.expression) !== 'use')
    return undefined;
  const isInTest = (node: ts.Node): boolean => references.files.get(fileNameOf(node))!.isTest;
  const { calls, hasOthers } = callersOf(around, body);
  const [call, rival] = calls.filter((found) => isInTest(body) || !isInTest(found));
  if (!call || rival || hasOthers) return undefined;
  const method = calleeOf(context, call.expression)?.name;
  const isFinished =
    !syntax.has(body, 'AsyncKeyword') || (!method && syntax.is(call.parent, 'AwaitExpression'));
  return isFinished && (method ?? 'use') === 'use' ? call : undefined;
}

/** For the functions around these nodes, and around their calls in turn. */
function onlyCallsAround(around: Surroundings, nodes: ts.Node[]): Flow['onlyCalls'] {
  const { context } = around;
  const onlyCalls: Flow['onlyCalls'] = new Map();
  const bodies = new Set<ts.Node>();
  const queue = [...nodes];
  for (const node of queue) {
    const body = bodyAround(context, node);
    const call = !bodies.has(body) && onlyCallOf(around, body);
    bodies.add(body);
    if (!call) continue;
    onlyCalls.set(placementOf(context, node).body, placementOf(context, call));
    queue.push(call);
  }
  return onlyCalls;
}

function followUntraced(
  around: Surroundings,
  containers: ContainerFlow,
  sites: CallSite[],
  mayBeForeign: boolean,
): void {
  const { values, passedAround } = containers;
  const { syntax } = around.context;
  const parameters = untracedParameters(around);
  if (parameters.areGivenByContainer || mayInjectItself([...around.references.files.values()]))
    for (const { id, creates } of sites) if (creates) passedAround.add(id);
  // Most programs pass no container out of sight, and are spared the search.
  const others = passedAround.size || mayBeForeign ? untracedValues(around) : [];
  for (const node of [...parameters.nodes, ...others]) {
    const value = { container: UNTRACED, path: [] };
    if (syntax.is(node, 'Parameter', 'BindingElement', 'VariableDeclaration')) values.declare(node, value);
    else values.add(node, value);
  }
  values.run();
}

/** With `mayBeForeign`, a package may hand the project a container. `found` holds the uses that still need a site. */
export function readFlow(
  context: ReadContext,
  files: Map<string, FileModel>,
  mayBeForeign: boolean,
): { flow: Flow; found: Map<string, FoundUse[]> } {
  const sites = [...files.values()].flatMap((file) => file.sites);
  // Wiring must not depend on what was generated from it.
  const references = new References(
    context,
    new Map([...files].filter(([, { text }]) => !isWiringFile(text))),
  );
  const entries = entriesOf(context.home, [...files.keys()]);
  const around = { context, references, targets: new Targets(context, references), entries };
  const containers = new ContainerFlow(around, sites);
  containers.values.run();
  if (sites[0]) followUntraced(around, containers, sites, mayBeForeign);

  const { receivers, escapes, passedAround, found } = containers;
  const inFunctions = [...sites, ...escapes.flatMap(({ placement }) => placement ?? [])].filter(
    ({ span, body }) => body !== span.file,
  );
  const nodes = [
    ...[...new Map(inFunctions.map(({ span, body }) => [body, span])).values()].flatMap(
      (span) => nodeAt(context.compiler.sourceFiles([span.file])[0]!, span) ?? [],
    ),
    ...[...found.values()].flat().map(({ node }) => node),
  ];
  return { flow: { receivers, escapes, passedAround, onlyCalls: onlyCallsAround(around, nodes) }, found };
}
