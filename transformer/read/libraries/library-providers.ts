// Matches the functions that a library exports to the lists of its providers.
import type ts from 'typescript';
import type { TypeKey } from '../../../runtime/core/keys.js';
import { readSlot, slotsOfSignature } from '../classes/parameters.js';
import { fileNameOf } from '../context/context.js';
import type { ReadContext } from '../context/context.js';
import type { Library } from '../context/library.js';
import { keyOfType } from '../types/type-keys.js';
import { declarationFilesOf, keysNamed } from './candidate-keys.js';

/** The provider's key and its signature's declaration, if the exported symbol is certainly one. */
export function providerBehind(
  context: ReadContext,
  library: Library,
  symbol: ts.Symbol,
): { key: TypeKey; node?: ts.Node } | undefined {
  const { compiler, syntax } = context;
  const { checker, SignatureKind } = compiler;
  const declaration = compiler
    .declarationsOf(symbol)
    .find((found) => syntax.is(found, 'FunctionDeclaration', 'VariableDeclaration'));
  const name = declaration && syntax.nameOf(declaration);
  if (!name || context.packageOf(fileNameOf(declaration)) !== library.owner) return undefined;
  const named = keysNamed(library, name).filter((key) => library.lists.get(key)?.list.provides);
  const [signature] = named[0]
    ? checker.getSignaturesOfType(checker.getTypeOfSymbol(symbol), SignatureKind.Call)
    : [];
  if (!signature) return undefined;

  const slots = slotsOfSignature(context, signature);
  // Reading the types makes the foreign classes among them known, so that they can be named.
  for (const slot of slots) readSlot(context, slot, undefined);
  keyOfType(context, checker.getReturnTypeOfSignature(signature));

  const takesTheSame = (key: TypeKey): boolean => {
    const { params = [] } = library.lists.get(key)!.list;
    return params.length === slots.length && params.every(([other], index) => other === slots[index]!.name);
  };
  // Without a declaration file of its own, its declaration was rolled up with others.
  const isDeclaredHere = (key: TypeKey): boolean => {
    const files = declarationFilesOf(context, library, key);
    return files[0] ? files.includes(fileNameOf(declaration)) : takesTheSame(key) || isOnlyOneNamed;
  };
  const isOnlyOneNamed = !named[1] && !hasRenamedNamesake(declaration, name);
  const [key, rival] = named.filter(isDeclaredHere);
  return key && !rival ? { key, node: compiler.declarationOf(signature) } : undefined;
}

/** Declaration bundlers tell namesakes apart as `name$1` or `name_2`. */
function hasRenamedNamesake(declaration: ts.Node, name: string): boolean {
  const original = name.replace(/[$_]\d+$/, '');
  const { text } = declaration.getSourceFile();
  return text.includes(`${original}$1`) || text.includes(`${original}_2`);
}
