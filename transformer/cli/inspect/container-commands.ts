// The commands that load a container: check with a module, and graph.
import type { WireError } from '../../../runtime/core/error.js';
import { graphOf } from '../../../runtime/inspect/graph.js';
import type { Graph } from '../../../runtime/inspect/graph.js';
import { examine } from '../../../runtime/inspect/validate.js';
import { usesColour } from '../../hosts/shared/report.js';
import { count, print, withProgress } from '../../hosts/shared/terminal.js';
import { SetupError } from '../../model/options.js';
import { toHtml } from '../page/html.js';
import { loadModule } from './module.js';
import type { LoadedModule } from './module.js';
import { faultText, toTree } from './tree.js';
import { printSetupErrorAsJson } from './whole-project.js';

const asData = ({ code, message, path }: WireError): object => ({ severity: 'error', code, message, path });

export async function checkModule(
  module: string,
  names: string[],
  tsconfig: string | undefined,
  asJson: boolean,
): Promise<number> {
  let loaded: LoadedModule;
  try {
    loaded = await loadModule(module, names, tsconfig, false);
  } catch (error) {
    if (!asJson) throw error;
    return printSetupErrorAsJson(error);
  }
  const { container, asked } = loaded;
  const { faults, warnings } = examine(container, names[0] ? names : asked.here, !names[0]);
  if (asJson) {
    const mild = warnings.map((warning) => ({ ...asData(warning), severity: 'warning' }));
    print(JSON.stringify([...faults.map(asData), ...mild], null, 2));
  } else {
    for (const fault of faults) print(`${faultText(fault, usesColour(process.stdout))}\n\n`);
    for (const warning of warnings) print(`warning ${faultText(warning, false)}\n\n`);
    const andWarnings = warnings[0] ? ` and ${count(warnings.length, 'warning')}` : '';
    print(
      faults[0] || warnings[0]
        ? `Found ${count(faults.length, 'fault')}${andWarnings}.`
        : 'No wiring faults found.',
    );
  }
  return faults[0] ? 1 : 0;
}

const FORMATS: Record<string, (picture: Graph, title: string) => string> = {
  text: (picture) => toTree(picture, usesColour(process.stdout)),
  mermaid: (picture) => picture.toMermaid(),
  dot: (picture) => picture.toDot(),
  json: ({ roots, nodes, edges, faults }) =>
    JSON.stringify({ roots, nodes, edges, faults: faults.map(asData) }, null, 2),
  html: toHtml,
};

export async function printGraph(
  module: string,
  names: string[],
  tsconfig: string | undefined,
  format = 'text',
): Promise<number> {
  if (!Object.hasOwn(FORMATS, format))
    throw new SetupError(`unknown format "${format}". The formats are ${Object.keys(FORMATS).join(', ')}.`);
  const { container, asked } = await loadModule(module, names, tsconfig, true);
  const picture = graphOf(container, names[0] ? names : asked.anywhere, !names[0]);
  print(withProgress('Drawing', () => FORMATS[format]!(picture, module)));
  return 0;
}
