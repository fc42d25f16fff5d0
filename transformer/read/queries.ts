// Answers the questions that few builds need answered, for as long as the program lives.
import type ts from 'typescript';
import type { TypeKey } from '../../runtime/core/keys.js';
import { memoized } from '../model/memoized.js';
import type { CompilerQueries, FileModel } from '../model/model.js';
import { constructionOf, symbolOfClass } from './classes/classes.js';
import { factoriesOf } from './classes/member-tags.js';
import type { ReadContext } from './context/context.js';
import { nodeAt, spanOf } from './context/syntax.js';
import { membersLostBy } from './extenders.js';
import { unimportedPackagesWith } from './libraries/unimported.js';
import { isValueOfType, membersOf } from './members.js';
import { reexportOf } from './modules/value-exports.js';
import { readModuleLoad } from './side-effects/module-load.js';
import { hasSideEffectsOnLoad } from './side-effects/side-effects.js';
import { isTypeMismatch, mismatchedArgumentType } from './type-mismatch.js';
import { supertypesOf } from './types/heritage.js';
import { mainDeclarationOf } from './types/identity.js';

/** `ScriptTarget.ES5`, which has this number in every version that knows it. */
const TARGET_ES5 = 1;

export function createQueries(context: ReadContext, files: Map<string, FileModel>): CompilerQueries {
  const { compiler } = context;
  const sourceOf = (file: string): ts.SourceFile => compiler.sourceFiles([file])[0]!;
  const sourceTypes = memoized(
    () => new Map([...files.values()].flatMap(({ types }) => types.map((type) => [type.key, type]))),
  );
  const nodeFor = (key: TypeKey): ts.Node | undefined => {
    const span = sourceTypes(0).get(key)?.source!.span;
    return span && nodeAt(sourceOf(span.file), span);
  };
  const symbolFor = (key: TypeKey): ts.Symbol | undefined => {
    const node = nodeFor(key);
    if (!node) return context.symbols.get(key);
    if (context.syntax.isFunction(node)) return undefined;
    return context.syntax.isClass(node)
      ? symbolOfClass(context, node)
      : compiler.symbolAt((node as ts.InterfaceDeclaration).name);
  };
  return {
    moduleLoad: memoized((file) =>
      files.has(file) ? readModuleLoad(context, sourceOf(file)) : { imports: [], uses: [] },
    ),
    hasSideEffects: memoized((file) => files.has(file) && hasSideEffectsOnLoad(context, sourceOf(file))),
    mismatchedArgumentType(span, classKey, parameter) {
      const argument = nodeAt(sourceOf(span.file), span);
      const symbol = symbolFor(classKey);
      const declaration = symbol ? mainDeclarationOf(context, symbol) : nodeFor(classKey);
      return (
        argument && declaration && mismatchedArgumentType(context, argument, declaration, symbol, parameter)
      );
    },
    isTypeMismatch(target, wanted) {
      const [given, expected] = [symbolFor(target), symbolFor(wanted)];
      return !!given && !!expected && isTypeMismatch(context, given, expected);
    },
    membersLostBy(span, wanted) {
      const [extender, symbol] = [nodeAt(sourceOf(span.file), span), symbolFor(wanted)];
      return extender && symbol ? membersLostBy(context, extender, symbol) : [];
    },
    parameterSpan(classKey, name) {
      const span = sourceTypes(0).get(classKey)?.source!.span;
      const node = span && nodeAt(sourceOf(span.file), span);
      if (!context.syntax.isClass(node)) return undefined;
      const [factory] = factoriesOf(context, node);
      const parameters = factory
        ? [...factory.parameters]
        : constructionOf(context, node).slots.map((slot) => slot.node);
      const parameter = parameters.find((found) => found && context.syntax.nameOf(found) === name);
      return parameter && files.has(parameter.getSourceFile().fileName) ? spanOf(parameter.name) : undefined;
    },
    isValueOfType(span, key) {
      const [expression, symbol] = [nodeAt(sourceOf(span.file), span), symbolFor(key)];
      return !!expression && !!symbol && isValueOfType(context, expression, symbol);
    },
    isNullish: ({ file, start, end }) =>
      /^(undefined|null)$/.test(files.get(file)?.text.slice(start, end) ?? ''),
    membersOf(key) {
      const symbol = symbolFor(key);
      return symbol && membersOf(context, symbol);
    },
    supertypes(key) {
      const symbol = symbolFor(key);
      return symbol ? supertypesOf(context, compiler.declarationsOf(symbol)).map(({ head }) => head) : [];
    },
    reexport(file, { file: home, path: [name, ...rest] }) {
      const exported = name && reexportOf(context, sourceOf(file), sourceOf(home!), name);
      return exported ? { file, path: [exported, ...rest], commonJs: /\.c[jt]s$/.test(file) } : undefined;
    },
    unimportedPackagesWith: (typeName) => unimportedPackagesWith(context, typeName),
    emitsEs5() {
      const { target, noEmit, emitDeclarationOnly } = compiler.options;
      return (target as number) === TARGET_ES5 && !noEmit && !emitDeclarationOnly;
    },
  };
}
