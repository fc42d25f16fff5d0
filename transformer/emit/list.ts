// The token list that a class gains.
import { createHash } from 'node:crypto';
import { FORMAT_VERSION, LIST_PROPERTY } from '../../runtime/core/format.js';
import { isLocal } from '../../runtime/core/keys.js';
import { quote } from '../edits/edits.js';
import type { Edit } from '../edits/edits.js';
import { neighboursOf } from '../link/lookup/access.js';
import type { FileModel, TypeModel } from '../model/model.js';

/** Tells a version 1 runtime, which looks nowhere else, to upgrade. */
const VERSION_ONLY = `[${quote(JSON.stringify({ plainwire: FORMAT_VERSION }))}]`;

export function listEdit(file: FileModel, type: TypeModel): Edit {
  const { span, unterminated } = type.source!;
  const neighbours = neighboursOf(file, type).map(
    ({ key, source }) => `${quote(key)}:()=>${source!.binding}`,
  );
  const expression = `[${quote(JSON.stringify(type.list))}${neighbours[0] ? `,0,{${neighbours.join(',')}}` : ''}]`;
  // Copying another class's statics overwrites the usual name. A link makes up for that, except here.
  const needsOwnName = neighbours[0] || isLocal(type.key) || !(type.address ?? file.linkAnchor);
  const accessors: [string, string][] = needsOwnName
    ? [
        [`${LIST_PROPERTY}_${createHash('sha256').update(type.key).digest('hex').slice(0, 6)}`, expression],
        [LIST_PROPERTY, VERSION_ONLY],
      ]
    : [[LIST_PROPERTY, expression]];
  return { kind: 'list', end: span.end, unterminated, accessors };
}
