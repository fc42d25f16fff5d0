// Matches a library's declarations, per file or rolled up, to the keys in its JavaScript.
import type ts from 'typescript';
import { fileOf, fullNameOf } from '../../../runtime/core/keys.js';
import type { TypeKey } from '../../../runtime/core/keys.js';
import type { ReadContext } from '../context/context.js';
import type { Library } from '../context/library.js';
import { textOf } from '../context/syntax.js';
import { sourceKeyAt } from '../types/identity.js';
import { candidatesFor, declarationFilesOf, hasNamesake, isRolledUp, keysNamed } from './candidate-keys.js';
import { provenKeys } from './proven-keys.js';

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

/**
 * `undefined` where it is not certain. The declaration then gets a new key, which leads to an error and
 * never to a wrong object.
 */
export function keyInLibrary(
  context: ReadContext,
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
  const withThisFile = candidates.filter((key) =>
    declarationFilesOf(context, library, key).includes(file.fileName),
  );
  if (isUnique && !rolledUp && candidates.length === 1 && withThisFile[0]) return withThisFile[0];

  const proven = provenKeys(context, library);
  if (proven.has(node) || !isUnique) return proven.get(node);
  const taken = new Set([...proven].flatMap(([other, key]) => (isCopyOf(other, node) ? [] : key)));
  const withoutFile = candidates.filter((key) => !declarationFilesOf(context, library, key)[0]);
  const possible = rolledUp ? candidates : withThisFile[0] ? withThisFile : withoutFile;
  return outermostOf(possible.filter((key) => !taken.has(key)));
}
