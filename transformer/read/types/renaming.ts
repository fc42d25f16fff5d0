// The alias that a type is written with, where that is only another name for it. The checker forgets these.
import type ts from 'typescript';
import type { Parameter, Traits } from '../../../runtime/core/format.js';
import { LAZY_KEY, isLocal, isTypeKey, withArguments } from '../../../runtime/core/keys.js';
import type { TypeKey } from '../../../runtime/core/keys.js';
import type { WrittenTraits } from '../../model/model.js';
import { isWiringFile } from '../../model/wiring-file.js';
import type { ReadContext } from '../context/context.js';
import { aliasNamedBy, bare, writtenResult } from './annotations.js';
import { isInSource, sourceKeyOf } from './identity.js';
import { keyBehindAlias, mayRename } from './service-keys.js';

/** `key` as `written` spells it: with the project's alias in place of the type, also behind `() =>`. */
export function aliasKeyOf(
  context: ReadContext,
  written: ts.Node | undefined,
  key: TypeKey,
): TypeKey | undefined {
  const result = key.startsWith(LAZY_KEY) ? writtenResult(context, written) : undefined;
  const declaration = aliasNamedBy(context, bare(context, result ?? written))?.declaration;
  if (!declaration || !isInSource(context, declaration) || !mayRename(context, declaration)) return undefined;
  // A generated file's `Container` is an alias too, and the model has no types of that file.
  if (isWiringFile(declaration.getSourceFile().text)) return undefined;
  const [alias, behind] = [sourceKeyOf(context, declaration), keyBehindAlias(context, declaration)];
  const inPlace = (inner: TypeKey): TypeKey => (result ? withArguments(LAZY_KEY, [inner]) : inner);
  return behind && behind !== alias && !isLocal(alias) && inPlace(behind) === key
    ? inPlace(alias)
    : undefined;
}

function aliasTraitsOf(
  context: ReadContext,
  written: ts.Node | undefined,
  key: string,
  { or, assembly }: Traits,
): WrittenTraits {
  const alias = isTypeKey(key) && !or && aliasKeyOf(context, written, key);
  if (alias) return { alias };
  if (!assembly?.promise || assembly.collect) return {};
  const promise = bare(context, writtenResult(context, written) ?? written);
  const promised = context.syntax.is(promise, 'TypeReference') ? promise.typeArguments?.[0] : undefined;
  const promisedAlias = aliasKeyOf(context, promised, assembly.of!);
  return promisedAlias ? { promisedAlias } : {};
}

/** Notes the aliases that a parameter, and each member of a dependency object, is written with. */
export function withAliases(
  context: ReadContext,
  parameter: Parameter,
  type: ts.Type,
  written: ts.Node | undefined,
): Parameter {
  const { compiler } = context;
  const [name, key, traits = {}] = parameter;
  const noted = { ...traits, ...aliasTraitsOf(context, written, key, traits) };
  const members = traits.assembly?.members?.map((member) => {
    const property = compiler.checker.getPropertyOfType(type, member[0]);
    const [node] = property ? compiler.declarationsOf(property) : [];
    const annotation = (node as ts.PropertySignature | undefined)?.type;
    return annotation
      ? withAliases(context, member, compiler.checker.getTypeOfSymbol(property!), annotation)
      : member;
  });
  if (members) noted.assembly = { ...traits.assembly, members };
  return Object.keys(noted)[0] ? [name, key, noted] : parameter;
}
