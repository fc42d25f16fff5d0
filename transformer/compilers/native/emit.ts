// JavaScript with the edits, from TypeScript 7.
import type * as Native from 'typescript-7/sync';
import { restoreInlineMap, restoreMap } from '../../edits/source-map.js';
import { insertionsFor, withInsertions } from '../../edits/text.js';
import type { Insertion } from '../../edits/text.js';
import type { EditsFor } from '../toolchain.js';
import type { NativeProgram } from './program.js';

export interface Output {
  path: string;
  text: string;
  source?: string;
}

export interface Emitted {
  outputs: Output[];
  skipped: boolean;
}

type EditedFiles = Map<string, { original: string; insertions: Insertion[] }>;

export const outputsOf = ({ outputFiles }: Native.EmitOutput): Output[] =>
  [...outputFiles].map(([path, { text, sourceFileName: source }]) => ({ path, text, source }));

function editedAmong({ compiler }: NativeProgram, editsFor: EditsFor, files: readonly string[]): EditedFiles {
  const edited: EditedFiles = new Map();
  for (const path of files) {
    const insertions = insertionsFor(editsFor(path));
    if (insertions[0]) edited.set(path, { original: compiler.sourceFiles([path])[0]!.text, insertions });
  }
  return edited;
}

/** Edits go into an overlay, so that diagnostics and declarations never see them. */
function emitOverlay(
  { modules, snapshot, project, compiler, legacyTexts }: NativeProgram,
  edited: EditedFiles,
  emit: (program: Native.Program) => Native.EmitOutput,
): Emitted {
  const withMapRestored = ({ path, text, source }: Output): string => {
    const edit = edited.get(source ?? '');
    if (!edit) return text;
    if (path.endsWith('.map')) return restoreMap(text, edit.original, edit.insertions);
    return compiler.options.inlineSourceMap ? restoreInlineMap(text, edit.original, edit.insertions) : text;
  };
  const texts = new Map(legacyTexts);
  for (const [path, { original, insertions }] of edited)
    texts.set(path, withInsertions(original, insertions));
  const overlay = snapshot.update({
    fileSystem: modules.fs.createFileSystemLayer([...texts]),
    ensurePrograms: true,
  });
  try {
    const result = emit(overlay.getProject(project.id)!.program);
    return {
      outputs: outputsOf(result).map((output) => ({ ...output, text: withMapRestored(output) })),
      skipped: result.emitSkipped,
    };
  } finally {
    overlay.dispose();
  }
}

/** The overlay has to work out its types afresh, so only the edited files come from it. */
export function emitFiles(loaded: NativeProgram, editsFor: EditsFor, files: readonly string[]): Output[] {
  const edited = editedAmong(loaded, editsFor, files);
  const plain = files.filter((file) => !edited.has(file));
  return [
    ...(plain[0] ? outputsOf(loaded.project.program.getJavaScriptEmit(plain)) : []),
    ...(edited.size
      ? emitOverlay(loaded, edited, (program) => program.getJavaScriptEmit([...edited.keys()])).outputs
      : []),
  ];
}

/** Unlike `emitFiles`, this leaves out what would overwrite an input or another output. */
export const emitProgram = (loaded: NativeProgram, editsFor: EditsFor): Emitted =>
  emitOverlay(loaded, editedAmong(loaded, editsFor, loaded.compiler.fileNames), (program) =>
    program.emitToString(loaded.modules.native.EmitOnly.OnlyJs),
  );
