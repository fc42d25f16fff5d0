// Checking and emitting with TypeScript 7.
import { mkdirSync, writeFileSync } from 'node:fs';
import type * as Native from 'typescript-7/sync';
import { restoreInlineMap, restoreMap } from '../emit/source-map.js';
import { insertionsFor, withInsertions } from '../emit/text.js';
import type { Insertion } from '../emit/text.js';
import { folderOf, isDeclarationFile } from '../project/paths.js';
import type { Compiler } from '../read/compiler.js';
import type { NativeModules } from './native.js';
import type { BuildSettings, EditsFor, EmitReport } from './toolchain.js';

/** What is wrong with the tsconfig's text, and with its options and list of files. */
export interface SetUpDiagnostics {
  parsing: readonly Native.Diagnostic[];
  options: readonly Native.Diagnostic[];
}

export interface NativeProgram {
  modules: NativeModules;
  snapshot: Native.Snapshot;
  project: Native.Project;
  compiler: Compiler;
  setUpDiagnostics(): SetUpDiagnostics;
}

interface Output {
  path: string;
  text: string;
  source?: string;
}

/** JavaScript comes from an edited overlay, so that diagnostics and declarations never see the edits. */
export function emitJavaScript(
  { modules, snapshot, project, compiler }: NativeProgram,
  editsFor: EditsFor,
  files: readonly string[],
  emit = (program: Native.Program): Native.EmitOutput => program.getJavaScriptEmit(files),
): Output[] {
  const edited = new Map<string, { original: string; insertions: Insertion[] }>();
  for (const path of files) {
    const insertions = insertionsFor(editsFor(path));
    if (insertions[0]) edited.set(path, { original: compiler.sourceFiles([path])[0]!.text, insertions });
  }
  const withMapRestored = ({ path, text, source }: Output): string => {
    const edit = edited.get(source ?? '');
    if (!edit) return text;
    if (path.endsWith('.map')) return restoreMap(text, edit.original, edit.insertions);
    return compiler.options.inlineSourceMap ? restoreInlineMap(text, edit.original, edit.insertions) : text;
  };
  const overlay = snapshot.update({
    fileSystem: modules.fs.createFileSystemLayer(
      [...edited].map(([path, { original, insertions }]) => [path, withInsertions(original, insertions)]),
    ),
    ensurePrograms: true,
  });
  try {
    const { outputFiles } = emit(overlay.getProject(project.id)!.program);
    return [...outputFiles].map(([path, { text, sourceFileName: source }]) => ({
      path,
      source,
      text: withMapRestored({ path, text, source }),
    }));
  } finally {
    overlay.dispose();
  }
}

/** As in tsc, each stage runs only if those before it found nothing. */
function diagnosticsOf({ project: { program }, setUpDiagnostics }: NativeProgram): Native.Diagnostic[] {
  const { parsing, options } = setUpDiagnostics();
  const { noEmit, noEmitOnError, declaration, composite } = program.getCompilerOptions();
  let found = program.getSyntacticDiagnostics();
  if (!found[0]) found = options;
  if (!found[0]) found = [...program.getSemanticDiagnostics(), ...program.getGlobalDiagnostics()];
  if (!found[0] && (noEmit || noEmitOnError) && (declaration || composite))
    found = program.getDeclarationDiagnostics();
  return [...parsing, ...found];
}

function writeAll(outputs: Output[]): void {
  for (const folder of new Set(outputs.map(({ path }) => folderOf(path))))
    mkdirSync(folder, { recursive: true });
  for (const { path, text } of outputs) writeFileSync(path, text);
}

export function build(
  loaded: NativeProgram,
  editsFor: EditsFor,
  { blocked, pretty }: BuildSettings,
): EmitReport {
  const { native, api } = loaded.modules;
  const { options, fileNames } = loaded.compiler;
  const found = diagnosticsOf(loaded);
  let skipped = !!options.noEmitOnError && (blocked || found.length > 0);
  if (!skipped && !options.noEmit) {
    if (options.declaration || options.composite) {
      const result = loaded.project.program.emit(native.EmitOnly.OnlyDts);
      found.push(...result.diagnostics);
      skipped = result.emitSkipped;
    }
    // Only an emit of the whole program leaves out what would overwrite an input or another output.
    const emitAllowed = (program: Native.Program): Native.EmitOutput => {
      const result = program.emitToString(native.EmitOnly.OnlyJs);
      skipped ||= result.emitSkipped;
      return result;
    };
    if (!options.emitDeclarationOnly)
      writeAll(
        emitJavaScript(
          loaded,
          editsFor,
          fileNames.filter((file) => !isDeclarationFile(file)),
          loaded.project.program.getProgramDiagnostics()[0] ? emitAllowed : undefined,
        ),
      );
  }
  const diagnostics = native.sortAndDeduplicateDiagnostics(found);
  const format = pretty ? native.formatDiagnosticsWithColorAndContext : native.formatDiagnostics;
  return { text: format(diagnostics, api), errors: diagnostics.length, skipped };
}
