// Edits as text, for hosts that hand source on to another tool.
import type { Call } from '../model/model.js';
import { quote } from './edits.js';
import type { Edit, Mark } from './edits.js';
import { DEFINE_PROPERTIES } from './generated.js';

export interface Insertion {
  at: number;
  text: string;
  /** It belongs with the text before it, and not with the text after it. */
  follows?: true;
}

/** The setter lets a helper copy statics onto the class, as it could if the class had no list. */
const accessorsFor = ([name, expression]: [string, string]): string =>
  `static set ${name}(v){}static get ${name}(){return ${expression}}`;

/**
 * The same accessors, made of built-in functions. The functions that lead to neighbours are run once, so none is
 * left that a coverage report could miss. No bundler drops a class that has such a block.
 */
const blockFor = ([name, expression]: [string, string]): string =>
  `static{const $plainwire=${expression};` +
  `globalThis.Object.defineProperty(this,${quote(name)},{get:[].slice.bind($plainwire),set:globalThis.Boolean,configurable:true});` +
  'for(const key in $plainwire[2])try{$plainwire[2][key]()}catch{}}';

const LIST_FORMS = { accessors: accessorsFor, block: blockFor };

/** How a class's token list is written. */
export type ListForm = keyof typeof LIST_FORMS;

const openingOf = ({ callee, parts }: Mark): string => `${callee}(${parts},`;

function callerInsertions(call: Mark & Call): Insertion[] {
  const { end, lastArgument, hasParentheses, added } = call;
  if (lastArgument) {
    return [
      { at: lastArgument.start, text: openingOf(call) },
      { at: lastArgument.end, text: added ? `),${quote(added)}` : ')', follows: true },
    ];
  }
  const nothing = `...${openingOf(call)}[])`;
  return [hasParentheses ? { at: end - 1, text: nothing } : { at: end, text: `(${nothing})`, follows: true }];
}

function insertionsOf(edit: Edit, form: ListForm): Insertion[] {
  if (edit.kind === 'caller') return callerInsertions(edit);
  if (edit.kind === 'keep') {
    return [
      { at: edit.start, text: openingOf(edit) },
      { at: edit.end, text: ')', follows: true },
    ];
  }
  if (edit.kind === 'token') return [{ at: edit.end - 1, text: edit.expression }];
  if (edit.kind === 'properties') {
    return [
      { at: edit.start, text: `/*#__PURE__*/${DEFINE_PROPERTIES}(` },
      { at: edit.end, text: `,${edit.descriptors})`, follows: true },
    ];
  }
  if (edit.kind === 'list') {
    return [
      {
        at: edit.end - 1,
        text: `${edit.unterminated ? ';' : ''}${edit.accessors.map(LIST_FORMS[form]).join('')}`,
      },
    ];
  }
  const imports = edit.imports.map(([alias, specifier]) =>
    edit.usesRequire
      ? `import ${alias} = require(${quote(specifier)});`
      : `import * as ${alias} from ${quote(specifier)};`,
  );
  const text = `${edit.anchor.unterminated ? ';' : ''}${[...imports, ...edit.statements].join('')}`;
  return [{ at: edit.anchor.at, text, follows: true }];
}

/** In order of position. */
export const insertionsFor = (edits: Edit[], form: ListForm = 'accessors'): Insertion[] =>
  edits.flatMap((edit) => insertionsOf(edit, form)).sort((a, b) => a.at - b.at);

export function withInsertions(text: string, insertions: Insertion[]): string {
  let result = '';
  let position = 0;
  for (const { at, text: inserted } of insertions) {
    result += text.slice(position, at) + inserted;
    position = at;
  }
  return result + text.slice(position);
}
