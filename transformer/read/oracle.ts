// Answers the questions that few builds need answered, for as long as the program lives.
import type ts from 'typescript';
import type { TypeKey } from '../../runtime/core/keys.js';
import type { FileModel, Oracle } from '../model.js';
import { symbolOfClass } from './classes.js';
import type { Context } from './context.js';
import { runsOnLoad } from './effects.js';
import { misfitArgument, misfitsType, nodeAt } from './fit.js';
import { supertypesOf } from './heritage.js';
import { mainDeclarationOf } from './identity.js';
import { readLoading } from './loading.js';
import { memoized } from './syntax.js';
import { reexportOf } from './value-exports.js';

/** `ScriptTarget.ES5`, which has this number in every version that knows it. */
const TARGET_ES5 = 1;

export function createOracle(context: Context, files: Map<string, FileModel>): Oracle {
  const { compiler } = context;
  const sourceOf = (file: string): ts.SourceFile => compiler.sourceFiles([file])[0]!;
  const sourceTypes = memoized(
    () => new Map([...files.values()].flatMap(({ types }) => types.map((type) => [type.key, type]))),
  );
  const symbolFor = (key: TypeKey): ts.Symbol | undefined => {
    const span = sourceTypes(0).get(key)?.source!.span;
    const node = span && (nodeAt(sourceOf(span.file), span) as ts.ClassLikeDeclaration | undefined);
    if (!node) return context.symbols.get(key);
    return context.syntax.isClass(node)
      ? symbolOfClass(context, node)
      : compiler.symbolAt((node as ts.InterfaceDeclaration).name);
  };
  return {
    loading: memoized((file) =>
      files.has(file) ? readLoading(context, sourceOf(file)) : { imports: [], uses: [] },
    ),
    runs: memoized((file) => files.has(file) && runsOnLoad(context, sourceOf(file))),
    misfitArgument(span, classKey, parameter) {
      const argument = nodeAt(sourceOf(span.file), span);
      const symbol = symbolFor(classKey);
      return (
        argument &&
        symbol &&
        misfitArgument(context, argument, mainDeclarationOf(context, symbol)!, symbol, parameter)
      );
    },
    misfitsType(target, wanted) {
      const [given, expected] = [symbolFor(target), symbolFor(wanted)];
      return !!given && !!expected && misfitsType(context, given, expected);
    },
    supertypes(key) {
      const symbol = symbolFor(key);
      return symbol ? supertypesOf(context, compiler.declarationsOf(symbol)).map(({ head }) => head) : [];
    },
    reexport(file, { file: home, path: [name, ...rest] }) {
      const exported = name && reexportOf(context, sourceOf(file), sourceOf(home!), name);
      return exported ? { file, path: [exported, ...rest], commonJs: /\.c[jt]s$/.test(file) } : undefined;
    },
    emitsEs5() {
      const { target, noEmit, emitDeclarationOnly } = compiler.options;
      return (target as number) === TARGET_ES5 && !noEmit && !emitDeclarationOnly;
    },
  };
}
