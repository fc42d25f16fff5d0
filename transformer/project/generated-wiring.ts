// The pipeline for "plainwire generate": from a model to one file's text, and the diagnostics.
import { byPosition } from '../check/diagnostics.js';
import { checkJointImports } from '../check/joint-imports.js';
import { checkNeedsPlugin } from '../check/needs-plugin.js';
import { wiringFile } from '../emit/wiring-file.js';
import type { WiringOptions } from '../emit/wiring-file.js';
import { jointLink } from '../link/joint-link.js';
import type { JointContext } from '../link/joint-link.js';
import type { Diagnostic, Model } from '../model/model.js';
import { withoutEarlierWiring } from './earlier-wiring.js';
import { Pipeline } from './pipeline.js';
import type { PipelineSetup } from './pipeline.js';

export interface WiringRequest extends WiringOptions {
  /** The file to write. */
  path: string;
  /** Without any, it serves the whole project. */
  entries: string[];
}

export interface GeneratedWiring {
  text: string;
  /** The files whose calls it serves. */
  served: Set<string>;
  diagnostics: Diagnostic[];
}

/** `roots` are the files that the tsconfig and its references include. */
export function generateWiring(
  model: Model,
  roots: readonly string[],
  setup: PipelineSetup,
  request: WiringRequest,
): GeneratedWiring {
  const { path, entries } = request;
  const options = { ...setup.options, lists: 'linked' } as const;
  const pipeline = new Pipeline(withoutEarlierWiring(model, [...roots, path, ...entries]), {
    ...setup,
    options,
    isJoint: true,
  });
  const { index, linkPolicy: policy, linkOf, lazyLinks } = pipeline;
  const context: JointContext = { index, policy, linkOf, entries, file: index.model.files.get(path)! };
  const link = jointLink(context);
  const served = new Set(link.served.map((file) => file.path));
  const linked = new Set(link.linkedTypes.map(({ key }) => index.types.get(key)?.source?.span.file));
  const found = [
    ...pipeline.diagnostics().filter(({ span }) => !span || served.has(span.file) || linked.has(span.file)),
    ...link.diagnostics,
    ...checkNeedsPlugin(context, link.served),
    ...(options.check === 'off' ? [] : checkJointImports(context, link, lazyLinks)).map(
      (diagnostic): Diagnostic =>
        options.check === 'warn' ? { ...diagnostic, severity: 'warning' } : diagnostic,
    ),
  ];
  const diagnostics = [...new Map(found.map((one) => [JSON.stringify(one), one])).values()].sort(byPosition);
  return { text: wiringFile(context, link, setup.style, request), served, diagnostics };
}
