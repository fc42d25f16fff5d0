// The keys that a library's declaration may have, going by its name and its file.
import { posix } from 'node:path';
import type ts from 'typescript';
import { fileOf, fullNameOf, isLocal } from '../../../runtime/core/keys.js';
import type { TypeKey } from '../../../runtime/core/keys.js';
import { append } from '../../model/append.js';
import { withoutExtension } from '../../model/paths.js';
import { perProgram } from '../context/context.js';
import type { ReadContext } from '../context/context.js';
import type { Library } from '../context/library.js';
import { packageNameIn } from './find-libraries.js';

/** Declaration bundlers tell namesakes apart as `Name$1` or `Name_2`. */
const originalName = (name: string): string => name.replace(/[$_]\d+$/, '');

export const stemOf = (file: string): string => posix.basename(withoutExtension(file));

export function keysNamed(library: Library, name: string): TypeKey[] {
  if (originalName(name) === '_default')
    return [...library.lists.keys()].filter((key) => key.includes(':default#'));
  const keys = library.keysByName.get(name) ?? library.keysByName.get(originalName(name)) ?? [];
  return keys.filter((key) => !isLocal(key));
}

/** `names` are those of the enclosing namespaces, then the declaration's own. */
export function candidatesFor(library: Library, names: string[], isClass: boolean): TypeKey[] {
  const namespace = names.slice(0, -1).map((name) => `${originalName(name)}.`);
  return keysNamed(library, names.at(-1)!).filter(
    (key) =>
      (isClass
        ? library.lists.has(key)
        : !library.lists.has(key) && packageNameIn(key) === library.builtAs) &&
      `.${fullNameOf(key).replace(/[^.]*$/, '')}`.endsWith(`.${namespace.join('')}`),
  );
}

export const namedStatements = perProgram(({ syntax }, file: ts.SourceFile): [string, ts.Node][] =>
  [...file.statements].flatMap((node): [string, ts.Node][] => {
    const name = syntax.nameOf(node);
    const isType = syntax.is(node, 'ClassDeclaration', 'InterfaceDeclaration', 'TypeAliasDeclaration');
    return name && isType ? [[name, node]] : [];
  }),
);

/** Whether the file declares another type that had the same name before it was rolled up. */
export function hasNamesake(
  context: ReadContext,
  library: Library,
  file: ts.SourceFile,
  name: string,
): boolean {
  // `Utf_8` and `Utf_16` may be real names.
  const original = (other: string): string => (library.keysByName.has(other) ? other : originalName(other));
  return namedStatements(context, file).some(
    ([other]) => other !== name && original(other) === original(name),
  );
}

/** Whether the file declares what came from several source files. */
export const isRolledUp = perProgram((context, file: ts.SourceFile): boolean => {
  const library = context.libraryOf(context.packageOf(file.fileName))!;
  const sources = namedStatements(context, file).flatMap(([name, node]) => {
    const keys = context.syntax.isClass(node) ? candidatesFor(library, [name], true) : [];
    return keys.length === 1 ? [fileOf(keys[0]!)] : [];
  });
  return new Set(sources).size > 1;
});

function sharedTail(a: string, b: string): number {
  const [left, right] = [a, b].map((file) => withoutExtension(file).split('/').reverse());
  const difference = left!.findIndex((segment, index) => segment !== right![index]);
  return difference < 0 ? left!.length : difference;
}

const declarationsByStem = perProgram((_, library: Library): Map<string, string[]> => {
  const byStem = new Map<string, string[]>();
  for (const file of library.declarationFiles) append(byStem, stemOf(file), file);
  return byStem;
});

/** The declaration files that were most likely made from the key's source file. */
export function declarationFilesOf(context: ReadContext, library: Library, key: TypeKey): string[] {
  const source = fileOf(key)!;
  const files = declarationsByStem(context, library).get(stemOf(source)) ?? [];
  const longest = Math.max(...files.map((file) => sharedTail(source, file)));
  const closest = files.filter((file) => sharedTail(source, file) === longest);
  // `src/Config.ts` yields `dist/Config.d.ts` and not `dist/mail/Config.d.ts`.
  const depthOf = (file: string): number => file.split('/').length;
  const shallowest = Math.min(...closest.map(depthOf));
  return closest.filter((file) => depthOf(file) === shallowest);
}
