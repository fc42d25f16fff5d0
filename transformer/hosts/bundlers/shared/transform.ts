// Applies a file's edits to the text that a bundler holds, which other plugins may have changed.
import diff from 'fast-diff';
import MagicString from 'magic-string';
import type { SourceMap } from 'magic-string';
import { LIST_PROPERTY, REGISTRY_SYMBOL } from '../../../../runtime/core/format.js';
import { withInsertionsUnmapped } from '../../../edits/source-map.js';
import { insertionsFor } from '../../../edits/text.js';
import type { Insertion } from '../../../edits/text.js';
import { fileOnDisk, isScriptFile } from '../../../model/components.js';
import type { FileModel } from '../../../model/model.js';
import { SetupError } from '../../../model/options.js';
import { relative } from '../../../model/paths.js';
import type { LocatedFile } from '../../../project/workspace.js';
import { insertionsInComponent } from './component.js';

export interface Transformed {
  code: string;
  map?: SourceMap;
}

/** Bundlers read every file as UTF-8. */
const isMisreadUtf16 = (code: string): boolean => code.startsWith('\uFFFD\uFFFD') && code.includes('\0');

export const isSameText = (code: string, file: FileModel): boolean =>
  code === file.text || code === `\uFEFF${file.text}` || isMisreadUtf16(code);

/** What plugins put in place of a file that is imported for its text or its address. */
const ASSET_MODULE = /^\s*export default\s*(["'`]|import\.meta\.|__VITE_)/;

const isAssetModule = (code: string, file: FileModel): boolean =>
  ASSET_MODULE.test(code) && !ASSET_MODULE.test(file.text);

/** Whether another route, or the plugin listed a second time, has already made the insertions. */
function isWired(code: string, file: FileModel, insertions: Insertion[]): boolean {
  const hasGained = (part: string): boolean => code.split(part).length > file.text.split(part).length;
  return (
    hasGained(LIST_PROPERTY) || hasGained(REGISTRY_SYMBOL) || insertions.every(({ text }) => hasGained(text))
  );
}

/** The same insertions, at the matching places of a changed text. */
function relocate(insertions: Insertion[], file: FileModel, code: string): Insertion[] {
  const name = relative(process.cwd(), file.path);
  if (file.typeSamples[0] && !file.typeSamples.some((sample) => code.includes(sample))) {
    throw new SetupError(
      `the types of ${name} were already stripped by another plugin. Put plainwire() first in the list of plugins. In place of @rollup/plugin-typescript, which reads the files itself, use rollup-plugin-esbuild.`,
    );
  }
  const pieces = diff(file.text, code);
  return insertions.map(({ at, text, follows }) => {
    let [before, after] = [0, 0];
    for (const [change, piece] of pieces) {
      const reaches = follows ? before + piece.length >= at : before + piece.length > at;
      if (change === diff.EQUAL && reaches && before <= at) return { at: after + at - before, text };
      if (change !== diff.INSERT) before += piece.length;
      if (change !== diff.DELETE) after += piece.length;
    }
    throw new SetupError(
      `another plugin rewrote ${name} too much to place its wiring. Put plainwire() before it, first in the list of plugins.`,
    );
  });
}

export function transformText(
  { path, state }: LocatedFile,
  given: string,
  withMap: boolean,
  beforeLink = '',
  query = '',
): Transformed | undefined {
  const file = state.pipeline.model.files.get(path)!;
  const edits = [...state.pipeline.editsFor(path, query)];
  if (beforeLink && edits[0]?.kind === 'link')
    edits[0] = { ...edits[0], statements: [beforeLink, ...edits[0].statements] };
  if (isScriptFile(path)) {
    const placed = insertionsInComponent(edits, file, given);
    return placed[0] && applied(placed, given, fileOnDisk(path), withMap);
  }
  // Without a map, a test runner's coverage takes generated code for the user's.
  const isCounted = state.pipeline.linkPolicy.mocks && !withMap;
  const insertions = insertionsFor(edits, isCounted ? 'block' : 'accessors');
  if (!insertions[0] && !isMisreadUtf16(given)) return undefined;
  const code = isSameText(given, file) ? file.text : given;
  if (code !== file.text && (isAssetModule(code, file) || isWired(code, file, insertions))) return undefined;
  return applied(code === file.text ? insertions : relocate(insertions, file, code), code, path, withMap);
}

function applied(placed: Insertion[], code: string, path: string, withMap: boolean): Transformed {
  const edited = new MagicString(code);
  for (const { at, text } of placed) edited.appendLeft(at, text);
  if (!withMap) return { code: edited.toString() };
  const map = edited.generateMap({ source: path, includeContent: true, hires: 'boundary' });
  map.mappings = withInsertionsUnmapped(map.mappings, code, placed);
  return { code: edited.toString(), map };
}
