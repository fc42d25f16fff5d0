// The inserted code is not lowered by the compiler, which an ES5 project must be told.
import type { Diagnostic, FileModel, Model } from '../model/model.js';

const gainsCode = ({ linkAnchor, types }: FileModel): boolean =>
  !!linkAnchor || types.some(({ list }) => list);

export function checkTarget({ files, queries }: Model): Diagnostic[] {
  if (!queries.emitsEs5() || ![...files.values()].some(gainsCode)) return [];
  const message =
    'The target is ES5, but the code that plainwire adds has ES2015 syntax, such as arrow functions.\n' +
    'Set "target" to "es2015" or later. For an ES5 engine, lower the output with a tool such as Babel or SWC.';
  return [{ severity: 'warning', code: 'INVALID_CONFIG', message }];
}
