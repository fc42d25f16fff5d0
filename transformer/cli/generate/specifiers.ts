// How a generated file names the modules that it imports: as the project's own files do.
import type { SpecifierStyle } from '../../emit/link.js';
import { emittedStyle, sourceStyle } from '../../hosts/shared/specifiers.js';
import { isTypeScript } from '../../model/paths.js';
import type { ProjectState } from '../../project/project.js';

type Ending = 'source' | 'emitted' | 'none';

const endingOf = (specifier: string): Ending =>
  /\.[cm]?tsx?$/.test(specifier) ? 'source' : /\.[cm]?jsx?$/.test(specifier) ? 'emitted' : 'none';

/** `ModuleKind.Node16` and `NodeNext`, which have these numbers in every version. */
const [NODE_16, NODE_NEXT] = [100, 199];

/** The ending of the imports of the generated file itself, or else the commonest in the project. */
function usualEnding({ pipeline }: ProjectState, path: string): Ending | undefined {
  const imports = [...pipeline.model.files.values()]
    .flatMap((file) => (file.isOwn ? [...file.imports] : []))
    .filter(([specifier, target]) => specifier.startsWith('.') && isTypeScript(target));
  const ofGenerated = imports.filter(([, target]) => target === path);
  const endings = (ofGenerated[0] ? ofGenerated : imports).map(([specifier]) => endingOf(specifier));
  const countOf = (ending: Ending): number => endings.filter((other) => other === ending).length;
  return [...new Set(endings)].sort().sort((a, b) => countOf(b) - countOf(a))[0];
}

export function projectStyle(state: ProjectState, path: string): SpecifierStyle {
  const { config, program } = state;
  const { module = 0, allowImportingTsExtensions, rewriteRelativeImportExtensions } = config.options;
  const { compiler } = program;
  const needsEnding =
    module >= NODE_16 && module <= NODE_NEXT && !compiler.isCommonJs(compiler.sourceFiles([path])[0]!);
  const allowsSource = allowImportingTsExtensions || rewriteRelativeImportExtensions;
  const ending = usualEnding(state, path) ?? (allowsSource ? 'source' : 'none');
  if (ending === 'source') return sourceStyle();
  const emitted = emittedStyle(config.options, program);
  if (ending === 'emitted' || needsEnding) return emitted;
  // `.mts` and `.cts` files are never found without an ending.
  return (specifier, importer) =>
    /\.[jt]sx?$/.test(specifier) ? specifier.replace(/\.[jt]sx?$/, '') : emitted(specifier, importer);
}
