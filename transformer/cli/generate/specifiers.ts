// How a generated file names the modules that it imports: as the project's own files do.
import type { SpecifierStyle } from '../../emit/link.js';
import { emittedName, sourceStyle } from '../../hosts/shared/specifiers.js';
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

const isCommonJs = ({ program: { compiler } }: ProjectState, path: string): boolean =>
  compiler.isCommonJs(compiler.sourceFiles([path])[0]!);

const followsNode = ({ config: { options } }: ProjectState): boolean =>
  (options.module ?? 0) >= NODE_16 && options.module! <= NODE_NEXT;

function endingFor(state: ProjectState, path: string): Ending {
  const { allowImportingTsExtensions, rewriteRelativeImportExtensions } = state.config.options;
  const allowsSource = allowImportingTsExtensions || rewriteRelativeImportExtensions;
  const ending = usualEnding(state, path) ?? (allowsSource ? 'source' : 'none');
  return ending === 'none' && followsNode(state) && !isCommonJs(state, path) ? 'emitted' : ending;
}

/** As the type checker reads a specifier: as a path, with nothing escaped. */
export function projectStyle(state: ProjectState, path: string): SpecifierStyle {
  const ending = endingFor(state, path);
  if (ending === 'source') return sourceStyle();
  const emitted = (specifier: string): string => emittedName(specifier, state.config.options);
  if (ending === 'emitted') return emitted;
  // `.mts` and `.cts` files are never found without an ending.
  return (specifier) =>
    /\.[jt]sx?$/.test(specifier) ? specifier.replace(/\.[jt]sx?$/, '') : emitted(specifier);
}

/** Whether a runtime loads the file as an ES module, and so reads its specifiers as URLs. A bundler does not. */
export function importsByUrl(state: ProjectState, path: string): boolean {
  if (isCommonJs(state, path)) return false;
  const { noEmit, emitDeclarationOnly } = state.config.options;
  return followsNode(state) || (!noEmit && !emitDeclarationOnly && endingFor(state, path) !== 'none');
}
