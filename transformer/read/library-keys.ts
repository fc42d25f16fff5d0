// Matches a library's declarations, per file or rolled up, to the keys in its JavaScript.
import type ts from 'typescript';
import { fileOf, fullNameOf } from '../../runtime/core/keys.js';
import type { TypeKey } from '../../runtime/core/keys.js';
import type { Context } from './context.js';
import { sourceKeyAt } from './identity.js';
import type { Library } from './libraries.js';
import { candidatesFor, hasNamesake, isRolledUp, keysNamed, mirrorsOf } from './library-names.js';
import { provenKeys } from './library-proofs.js';
import { textOf } from './syntax.js';

/** One source file can hold both `Name` and `Namespace.Name`; any other pair cannot be told apart. */
function outermostOf(keys: TypeKey[]): TypeKey | undefined {
  if (new Set(keys.map(fileOf)).size > 1) return undefined;
  return [...keys].sort((a, b) => fullNameOf(a).length - fullNameOf(b).length)[0];
}

/** Declarations that are rolled up once for each entry point repeat the types that those share. */
function isCopyOf(a: ts.Node, b: ts.Node): boolean {
  const wordingOf = (node: ts.Node): string => textOf(node).replace(/^(export|declare|\s)+|[$_]\d+\b/g, '');
  return a.getSourceFile() !== b.getSourceFile() && wordingOf(a) === wordingOf(b);
}

/** `undefined` where it is not certain: a key of its own then gives an error, never a wrong object. */
export function keyInLibrary(
  context: Context,
  library: Library,
  node: ts.Node,
  names: string[],
): TypeKey | undefined {
  const file = node.getSourceFile();
  const source = library.sources.get(file.fileName);
  if (source) return sourceKeyAt(context, node, source);
  const name = names.at(-1)!;
  if (!keysNamed(library, name)[0]) return undefined;

  const candidates = candidatesFor(library, names, context.syntax.isClass(node));
  const isUnique = !hasNamesake(context, library, file, name);
  const rolledUp = isRolledUp(context, file);
  const mirrored = candidates.filter((key) => mirrorsOf(context, library, key).includes(file.fileName));
  if (isUnique && !rolledUp && candidates.length === 1 && mirrored[0]) return mirrored[0];

  const proven = provenKeys(context, library);
  if (proven.has(node) || !isUnique) return proven.get(node);
  const taken = new Set([...proven].flatMap(([other, key]) => (isCopyOf(other, node) ? [] : key)));
  const unmirrored = candidates.filter((key) => !mirrorsOf(context, library, key)[0]);
  const possible = rolledUp ? candidates : mirrored[0] ? mirrored : unmirrored;
  return outermostOf(possible.filter((key) => !taken.has(key)));
}
