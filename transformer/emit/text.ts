// Edits as text, for hosts that hand source on to another tool.
import { LIST_PROPERTY } from '../../runtime/format.js';
import { quote } from './edits.js';
import type { Edit } from './edits.js';

export interface Insertion {
  at: number;
  text: string;
}

function insertionFor(edit: Edit): Insertion {
  if (edit.kind === 'token') return { at: edit.end - 1, text: edit.expression };
  if (edit.kind === 'list') {
    return {
      at: edit.end - 1,
      text: `${edit.unterminated ? ';' : ''}static get ${LIST_PROPERTY}(){return ${edit.expression}}`,
    };
  }
  const imports = edit.imports
    .map(([alias, specifier]) =>
      edit.usesRequire
        ? `import ${alias} = require(${quote(specifier)});`
        : `import * as ${alias} from ${quote(specifier)};`,
    )
    .join('');
  return { at: edit.anchor.at, text: `${edit.anchor.unterminated ? ';' : ''}${imports}${edit.statement}` };
}

/** In order of position. */
export const insertionsFor = (edits: Edit[]): Insertion[] =>
  edits.map(insertionFor).sort((a, b) => a.at - b.at);

export function withInsertions(text: string, insertions: Insertion[]): string {
  let result = '';
  let position = 0;
  for (const { at, text: inserted } of insertions) {
    result += text.slice(position, at) + inserted;
    position = at;
  }
  return result + text.slice(position);
}
