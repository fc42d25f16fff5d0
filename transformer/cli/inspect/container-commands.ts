// The commands that load a container: check with a module, and graph.
import { graphOf } from '../../../runtime/inspect/graph.js';
import { examine } from '../../../runtime/inspect/validate.js';
import { usesColour } from '../../hosts/shared/report.js';
import { count, print, withProgress } from '../../hosts/shared/terminal.js';
import { asData, formatterFor } from './formats.js';
import { loadModule } from './module.js';
import type { LoadedModule } from './module.js';
import { faultText } from './tree.js';
import { printSetupErrorAsJson } from './whole-project.js';
import type { CheckFlags } from './whole-project.js';

export async function checkModule(
  module: string,
  names: string[],
  tsconfig: string | undefined,
  { json: asJson, strict }: CheckFlags,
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
  return faults[0] || (strict && warnings[0]) ? 1 : 0;
}

export async function printGraph(
  module: string,
  names: string[],
  tsconfig: string | undefined,
  format: string | undefined,
): Promise<number> {
  const formatter = formatterFor(format);
  const { container, asked } = await loadModule(module, names, tsconfig, true);
  const picture = graphOf(container, names[0] ? names : asked.anywhere, !names[0]);
  print(withProgress('Drawing', () => formatter([{ ...picture, title: module }])));
  return 0;
}
