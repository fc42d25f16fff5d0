// The token list that a class gains.
import type { TokenList } from '../../runtime/format.js';
import { neighboursOf } from '../link/access.js';
import type { FileModel, TypeModel } from '../model.js';
import { quote } from './edits.js';
import type { Edit } from './edits.js';

/** See `Builder` in the format. Its names are short because every class carries one. */
function builderFor({ params = [], closed, forwards }: TokenList): string | undefined {
  if (closed || forwards) return undefined;
  const getters = params.map((_, index) => `,p${index}`).join('');
  const args = params.map(([, , traits], index) => `${traits?.rest ? '...' : ''}p${index}(s)`).join(',');
  return `(C,f${getters})=>s=>{try{return new C(${args})}catch(e){throw f(e)}}`;
}

export function listEdit(file: FileModel, type: TypeModel): Edit {
  const { span, unterminated, overloaded } = type.source!;
  const neighbours = neighboursOf(file, type).map(
    ({ key, source }) => `${quote(key)}:()=>${source!.binding}`,
  );
  const builder = overloaded ? undefined : builderFor(type.list!);
  const parts = [
    quote(JSON.stringify(type.list)),
    builder ?? (neighbours[0] && '0'),
    neighbours[0] && `{${neighbours.join(',')}}`,
  ];
  return { kind: 'list', end: span.end, unterminated, expression: `[${parts.filter(Boolean).join(',')}]` };
}
