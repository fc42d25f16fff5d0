// What the parts of the reader share while they read one program.
import type ts from 'typescript';
import type { TypeKey } from '../../../runtime/core/keys.js';
import type { Compiler } from '../../compilers/compiler.js';
import { memoized } from '../../model/memoized.js';
import type { Diagnostic, TagProblem } from '../../model/model.js';
import type { Package } from '../../model/packages.js';
import type { Library } from './library.js';
import type { Syntax } from './syntax.js';

export interface ReadContext {
  compiler: Compiler;
  syntax: Syntax;
  /** The project's own package. */
  home: Package;
  /** `false` turns every tag off. */
  customTags: readonly string[] | false;
  packageOf(file: string): Package;
  /** The folder that a source file's full names count from, if it is configured. */
  rootOf(file: string): string | undefined;
  /** Whether a project that this one references has the file. */
  isReferenced(file: string): boolean;
  /** `undefined` for a package built without the plugin. `hint` is a declaration file that is in use. */
  libraryOf(owner: Package, hint?: string): Library | undefined;
  /**
   * The key that a library's JavaScript uses for one of its declarations. Finding it out takes keys in
   * turn, so it is passed in here, which keeps the imports of the two folders one-way.
   */
  keyInLibrary(context: ReadContext, library: Library, node: ts.Node, names: string[]): TypeKey | undefined;
  /** The symbol behind each key seen so far. */
  symbols: Map<TypeKey, ts.Symbol>;
  keys: Map<ts.Symbol, TypeKey | undefined>;
  /** For each function given to `perProgram`, its memoized form. */
  caches: Map<unknown, unknown>;
}

/** What is found while one file is read. */
export interface FileProblems {
  diagnostics: Diagnostic[];
  tagProblems: TagProblem[];
}

/** Makes a function remember its answers for as long as the program lives. */
export function perProgram<K, V>(
  compute: (context: ReadContext, key: K) => V,
): (context: ReadContext, key: K) => V {
  return (context, key) => {
    let answer = context.caches.get(compute) as ((key: K) => V) | undefined;
    if (!answer) context.caches.set(compute, (answer = memoized((other: K) => compute(context, other))));
    return answer(key);
  };
}

/** The symbol that a name finally stands for, through imports and re-exports. */
export function targetOf({ compiler }: ReadContext, symbol: ts.Symbol | undefined): ts.Symbol | undefined {
  return symbol && symbol.flags & compiler.SymbolFlags.Alias ? compiler.aliasedSymbolOf(symbol) : symbol;
}

/** A union's members, or the type itself; without `undefined` and `null`. */
export function presentMembers({ compiler }: ReadContext, type: ts.Type): ts.Type[] {
  const { Union, Undefined, Null, Void } = compiler.TypeFlags;
  const members = type.flags & Union ? compiler.membersOf(type) : [type];
  return members.filter((member) => !(member.flags & (Undefined | Null | Void)));
}

/** An intersection's parts, or the type itself. */
export const intersectedIn = ({ compiler }: ReadContext, type: ts.Type): readonly ts.Type[] =>
  type.flags & compiler.TypeFlags.Intersection ? compiler.membersOf(type) : [type];

/** What a name, a shorthand property or the member of an access refers to. */
export function targetOfName(context: ReadContext, node: ts.Node): ts.Symbol | undefined {
  const { compiler, syntax } = context;
  const symbol = syntax.is(node.parent, 'ShorthandPropertyAssignment')
    ? compiler.checker.getShorthandAssignmentValueSymbol(node.parent)
    : compiler.symbolAt(syntax.is(node, 'PropertyAccessExpression') ? node.name : node);
  return targetOf(context, symbol);
}

export function declarationsOfType({ compiler }: ReadContext, type: ts.Type): readonly ts.Declaration[] {
  const symbol = compiler.symbolOf(type);
  return symbol ? compiler.declarationsOf(symbol) : [];
}

export const fileNameOf = (node: ts.Node): string => node.getSourceFile().fileName;

/** The name in `x.name` or `x['name']`. */
export function accessedName({ syntax }: ReadContext, node: ts.Node): string | undefined {
  if (syntax.is(node, 'PropertyAccessExpression')) return node.name.text;
  return syntax.is(node, 'ElementAccessExpression') && syntax.isText(node.argumentExpression)
    ? node.argumentExpression.text
    : undefined;
}
