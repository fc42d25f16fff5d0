// The functions that a file with a link declares. They import nothing from plainwire, which the file's package
// may not have. They are hoisted, since in an import cycle a function of the file may run before its first line.
// Each takes `pw`, the start of the file's generated names.
import { FORMAT_VERSION, REGISTRY_SYMBOL } from '../../runtime/core/format.js';
import { quote } from '../edits/edits.js';

const REGISTRY_KEY = `globalThis.Symbol.for(${quote(REGISTRY_SYMBOL)})`;

/** Puts a link in the registry, and makes it the one that the file's calls come with. */
export const addHelper = (pw: string): string[] => [
  `var ${pw}All,${pw}Link;`,
  `function ${pw}Add(l){var k=${REGISTRY_KEY};` +
    `${pw}All=globalThis[k]||(globalThis[k]={files:new globalThis.Map,revision:0});` +
    `(${pw}All.links||${pw}All.files).set(l[1],l);${pw}All.revision++;return ${pw}Link=l}`,
];

/**
 * Goes around a call's last argument. It tests the parts that the call needs, because a bundler drops an
 * argument that nothing reads, and the parts with it.
 */
export const markHelper = (pw: string): string =>
  `function ${pw}(p,v){if(p&&${pw}All)${pw}All.caller=${pw}Link;return v}`;

/** The same for a method that is passed around, where no call follows. The assignment is there only to read `p`. */
export const keepHelper = (pw: string): string => `function ${pw}Keep(p,v){if(p)p.isKept=true;return v}`;

/** Holds the place of a row whose part was removed. No name matches its key. */
const REMOVED_ROW = '["##"]';

/**
 * Adds a part to those that came before, if the parts that it needs are there. The link is a new array each
 * time, since a container keeps what it has read from one. Its table is joined only if a container reads it.
 */
export function joinHelper(pw: string, id: string, home: string): string[] {
  const opening = `{"plainwire":${FORMAT_VERSION},"home":${JSON.stringify(home)},"types":[`;
  const table =
    `${quote(opening)}+globalThis.Array.from(s.rows,r=>r||${quote(REMOVED_ROW)})+` +
    `'],"asked":'+globalThis.JSON.stringify(s.asked)+'}'`;
  const link = `[${FORMAT_VERSION},${quote(id)},0,(r,n)=>s.classes[r](r,n),s.builders]`;
  return [
    `var ${pw}Joined;`,
    `function ${pw}Join(p,rows,classAt,builders,asked){` +
      `var s=${pw}Joined||(${pw}Joined={rows:[],classes:[],builders:{},asked:[]});` +
      'for(var r in rows){s.rows[r]=rows[r];s.classes[r]=classAt}' +
      'globalThis.Object.assign(s.builders,builders);if(asked)s.asked.push(...asked);' +
      `return p&&${pw}Add(globalThis.Object.defineProperty(${link},2,{get:()=>${table}}))}`,
  ];
}
