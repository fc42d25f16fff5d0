// The token list that a class or a provider function gains.
import { createHash } from 'node:crypto';
import { FORMAT_VERSION, LIST_PROPERTY } from '../../runtime/core/format.js';
import { fullNameOf, isLocal, shortNameOf } from '../../runtime/core/keys.js';
import { quote } from '../edits/edits.js';
import type { Edit } from '../edits/edits.js';
import { DEFINE_PROPERTIES } from '../edits/generated.js';
import { neighboursOf } from '../link/lookup/access.js';
import type { FileModel, TypeModel } from '../model/model.js';

/** Tells a version 1 runtime, which looks nowhere else, to upgrade. */
const VERSION_ONLY = `[${quote(JSON.stringify({ plainwire: FORMAT_VERSION }))}]`;

/** Links describe a function fully, so it has a list only for the builds of other projects to find. */
function providerEdits({ key, list, source }: TypeModel): Edit[] {
  const { published, span } = source!;
  if (!published) return [];
  const { name = shortNameOf(fullNameOf(key)), anchor } = published;
  const property = `${LIST_PROPERTY}:{configurable:true,value:[${quote(JSON.stringify(list))}]}`;
  if (anchor)
    return [
      { kind: 'link', anchor, imports: [], statements: [`${DEFINE_PROPERTIES}(${name},{${property}});`] },
    ];
  // As an argument, it no longer takes its name from its variable.
  const descriptors = `{${property},name:{value:${quote(name)}}}`;
  return [{ kind: 'properties', start: span.start, end: span.end, descriptors }];
}

export const listEdits = (file: FileModel, type: TypeModel): Edit[] =>
  type.list!.provides ? providerEdits(type) : [classEdit(file, type)];

function classEdit(file: FileModel, type: TypeModel): Edit {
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
