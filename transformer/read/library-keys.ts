// Matches a library's declarations, per file or rolled up, to the keys in its token lists.
import type ts from 'typescript';
import { fileOf, fullNameOf, splitKey } from '../../runtime/format.js';
import type { TokenList, TypeKey } from '../../runtime/format.js';
import { withoutExtension } from '../project/paths.js';
import { perProgram } from './context.js';
import type { Context } from './context.js';
import type { Library } from './libraries.js';
import { textOf } from './syntax.js';

/** Declaration bundlers tell namesakes apart as `Name$1` or `Name_2`. */
const originalName = (name: string): string => name.replace(/[$_]\d+$/, '');

function sharedTail(a: string, b: string): number {
  const [left, right] = [a, b].map((file) => withoutExtension(file).split('/').reverse()) as [
    string[],
    string[],
  ];
  const difference = left.findIndex((segment, index) => segment !== right[index]);
  return difference < 0 ? left.length : difference;
}

/** The declaration files that were most likely made from the key's source file. */
function mirrorsOf(library: Library, key: TypeKey): string[] {
  const source = decodeURIComponent(fileOf(key)!);
  const tails = library.declarationFiles.map((file) => sharedTail(source, file));
  const longest = tails.reduce((a, b) => Math.max(a, b), 1);
  const mirrors = library.declarationFiles.filter((_, index) => tails[index] === longest);
  // `src/Config.ts` mirrors `dist/Config.d.ts` and not `dist/mail/Config.d.ts`.
  const depthOf = (file: string): number => file.split('/').length;
  const shallowest = Math.min(...mirrors.map(depthOf));
  return mirrors.filter((file) => depthOf(file) === shallowest);
}

const candidatesFor = (library: Library, name: string): TypeKey[] =>
  library.keysByName.get(name) ?? library.keysByName.get(originalName(name)) ?? [];

const namedStatements = perProgram((context, file: ts.SourceFile): [string, ts.Node][] =>
  [...file.statements].flatMap((node): [string, ts.Node][] => {
    const name = context.syntax.nameOf(node);
    return name && context.syntax.is(node, 'ClassDeclaration', 'InterfaceDeclaration', 'TypeAliasDeclaration')
      ? [[name, node]]
      : [];
  }),
);

/** A file that declares what came from several source files. */
function isRolledUp(context: Context, library: Library, file: ts.SourceFile): boolean {
  const sources = namedStatements(context, file).flatMap(([name]) => {
    const keys = candidatesFor(library, name);
    return keys.length === 1 && library.lists.has(keys[0]!) ? [fileOf(keys[0]!)] : [];
  });
  return new Set(sources).size > 1;
}

const parametersOf = ({ syntax }: Context, node: ts.Node): readonly ts.ParameterDeclaration[] =>
  syntax.isClass(node)
    ? [...(node.members.find((member) => syntax.is(member, 'Constructor'))?.parameters ?? [])]
    : [];

/** The keys that classes of known identity give to the places where they use the name. */
function keysByUse(context: Context, library: Library, file: ts.SourceFile, name: string): TypeKey[] {
  const mentions = (node: ts.Node | undefined): boolean =>
    !!node &&
    textOf(node)
      .split(/[^\w$]+/)
      .includes(name);
  return namedStatements(context, file).flatMap(([className, node]) => {
    const keys = candidatesFor(library, className);
    const list: TokenList | undefined = keys.length === 1 ? library.lists.get(keys[0]!)?.list : undefined;
    if (!list) return [];
    const used = parametersOf(context, node).flatMap((parameter, index) =>
      mentions(parameter.type) ? (list.params?.[index]?.[1] ?? []) : [],
    );
    return [...used, ...(context.syntax.heritageOf(node).some(mentions) ? (list.is ?? []) : [])].flatMap(
      splitKey,
    );
  });
}

/** `undefined` where it is not certain: a key of its own then gives an error, never a wrong object. */
export function keyInLibrary(
  context: Context,
  library: Library,
  node: ts.Node,
  names: string[],
): TypeKey | undefined {
  const file = node.getSourceFile();
  const name = names.at(-1)!;
  const isClass = context.syntax.isClass(node);
  const prefix = names.slice(0, -1).join('.');
  let keys = candidatesFor(library, name).filter(
    (key) => library.lists.has(key) === isClass && `.${fullNameOf(key)}`.includes(prefix && `.${prefix}.`),
  );
  keys = keys.filter((key) => {
    const mirrors = mirrorsOf(library, key);
    return !mirrors[0] || mirrors.includes(file.fileName) || isRolledUp(context, library, file);
  });
  const namesakes = namedStatements(context, file).filter(
    ([other]) => originalName(other) === originalName(name),
  );
  const isOnlyOne =
    new Set(namesakes.map(([other]) => other)).size <= 1 ||
    (name !== originalName(name) && library.keysByName.has(name));
  if (keys.length === 1 && isOnlyOne) return keys[0];

  const shortest = Math.min(...keys.map((key) => fullNameOf(key).length));
  const used = keysByUse(context, library, file, name);
  const signature = parametersOf(context, node)
    .map((parameter) => context.syntax.nameOf(parameter))
    .join();
  for (const test of [
    (key: TypeKey): boolean => used.includes(key),
    (key: TypeKey): boolean =>
      isClass &&
      (library.lists.get(key)!.list.params ?? []).map(([parameter]) => parameter).join() === signature,
    // One file holds both `Name` and `Namespace.Name`.
    (key: TypeKey): boolean =>
      new Set(keys.map(fileOf)).size === 1 && keys.length > 1 && fullNameOf(key).length === shortest,
  ]) {
    const passing = keys.filter(test);
    if (passing.length === 1) return passing[0];
  }
  return undefined;
}
