// The keys that a library's declarations must have. A class is known by what the JavaScript exports
// or by its parameters' names; its list then gives the key of each type that it takes or implements.
import type ts from 'typescript';
import type { TokenList } from '../../../runtime/core/format.js';
import { fileOf, splitKey } from '../../../runtime/core/keys.js';
import type { TypeKey } from '../../../runtime/core/keys.js';
import { isInside, readText, withoutExtension } from '../../model/paths.js';
import { constructionOfType, symbolOfClass } from '../classes/classes.js';
import type { Construction } from '../classes/classes.js';
import { fileNameOf, perProgram, presentMembers } from '../context/context.js';
import type { ReadContext } from '../context/context.js';
import type { Library } from '../context/library.js';
import { visibilityOf } from '../modules/exports.js';
import { declaredNameOf, mainDeclarationOf } from '../types/identity.js';
import { elementOf, lazyResultOf, namedTypeOf, unwrapReadonly } from '../types/type-keys.js';
import { candidatesFor, hasNamesake, keysNamed, namedStatements, stemOf } from './candidate-keys.js';
import { exportedKeysIn } from './javascript.js';

export const exportedKeysOf = perProgram((_, file: string) => exportedKeysIn(readText(file) ?? ''));

function constructionOfClass(context: ReadContext, node: ts.Node): Construction {
  const symbol = symbolOfClass(context, node as ts.ClassDeclaration)!;
  return constructionOfType(context, context.compiler.checker.getTypeOfSymbol(symbol));
}

function identifyClass(
  context: ReadContext,
  library: Library,
  node: ts.Node,
  name: string,
): TypeKey | undefined {
  const keys = candidatesFor(library, [name], true);
  const file = node.getSourceFile();
  if (keys.length < 2 && !hasNamesake(context, library, file, name)) return keys[0];

  const [exportName] = visibilityOf(context, node).exportPath ?? [];
  const isExportedSo = (key: TypeKey, isCounterpart: (code: string) => boolean): boolean =>
    library.lists
      .get(key)!
      .files.some((code) => isCounterpart(code) && exportedKeysOf(context, code).get(exportName!) === key);
  const { slots, isPublic, overloaded } = constructionOfClass(context, node);
  const takesTheSame = ({ params = [] }: TokenList): boolean =>
    params.length === slots.length && params.every(([parameter], index) => parameter === slots[index]!.name);
  const tests: ((key: TypeKey) => boolean)[] = [
    (key) => isExportedSo(key, (code) => withoutExtension(code) === withoutExtension(file.fileName)),
    (key) => isExportedSo(key, (code) => stemOf(code) === stemOf(file.fileName)),
    // Declarations hide a private constructor's parameters.
    (key) => isPublic && !overloaded && takesTheSame(library.lists.get(key)!.list),
  ];
  return tests.map((test) => keys.filter(test)).find((passing) => passing.length === 1)?.[0];
}

/** By declaration. */
export const provenKeys = perProgram((context, library: Library): Map<ts.Node, TypeKey> => {
  const { compiler, syntax } = context;
  const proven = new Map<ts.Node, TypeKey>();

  /** `allowed` are the keys that may stand at the place where the type is used. */
  const prove = (given: ts.Type, allowed: TypeKey[]): void => {
    const [member, other] = presentMembers(context, given);
    const type = unwrapReadonly(context, member && !other ? member : given);
    const named = namedTypeOf(context, type);
    const wrapped = elementOf(context, type) ?? (named ? undefined : lazyResultOf(context, type));
    const node = named && !wrapped ? mainDeclarationOf(context, named.symbol) : undefined;
    const isOurs = node && context.packageOf(fileNameOf(node)) === library.owner;
    const namesakes = isOurs ? keysNamed(library, declaredNameOf(context, node)) : undefined;
    const fitting = allowed.map(splitKey).filter(([head]) => namesakes?.includes(head) ?? true);
    if (fitting.length !== 1) return;
    const [head, ...typeArguments] = fitting[0]!;
    if (isOurs && fileOf(head) && !proven.has(node)) proven.set(node, head);
    (wrapped ? [wrapped] : (named?.typeArguments ?? [])).forEach((inner, index) => {
      if (typeArguments[index]) prove(inner, [typeArguments[index]]);
    });
  };

  const paths = compiler.fileNames.filter(
    (path) => isInside(library.owner.folder, path) && context.packageOf(path) === library.owner,
  );
  for (const file of compiler.sourceFiles(paths)) {
    for (const [name, node] of file.isDeclarationFile ? namedStatements(context, file) : []) {
      const key = syntax.isClass(node) && identifyClass(context, library, node, name);
      if (key) proven.set(node, key);
    }
  }
  // The loop also visits the classes that it adds.
  for (const [node, key] of proven) {
    const list = syntax.isClass(node) ? library.lists.get(key)?.list : undefined;
    if (!list) continue;
    for (const { name, type } of constructionOfClass(context, node).slots) {
      const parameter = list.params?.find(([other]) => other === name);
      if (parameter) prove(type, [parameter[1]]);
    }
    for (const clause of syntax.heritageOf(node)) prove(compiler.typeAt(clause), list.is ?? []);
  }
  return proven;
});
