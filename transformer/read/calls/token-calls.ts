// Reads `token<T>()`.
import type ts from 'typescript';
import type { TypeKey } from '../../../runtime/core/keys.js';
import type { FileModel } from '../../model/model.js';
import type { FileProblems, ReadContext } from '../context/context.js';
import { spanOf } from '../context/syntax.js';
import { aliasNamedBy } from '../types/annotations.js';
import { keyOfSymbol } from '../types/identity.js';
import { aliasKeyOf } from '../types/renaming.js';
import { serviceKeyOf } from '../types/service-keys.js';
import { keyOfType, namedTypeOf, usesTypeParameter } from '../types/type-keys.js';

/** `undefined` if the type has no name, or is not fully known here. */
export function tokenKeyOf(context: ReadContext, type: ts.Type, written?: ts.Node): TypeKey | undefined {
  if (usesTypeParameter(context, type)) return undefined;
  const service = serviceKeyOf(context, type, { written });
  if (service) return aliasKeyOf(context, written, service) ?? service;
  if (namedTypeOf(context, type) || type.flags & context.compiler.TypeFlags.EnumLike)
    return keyOfType(context, type);
  // An alias of a primitive has no identity as a type, but its declaration has.
  const alias = aliasNamedBy(context, written);
  return alias && keyOfSymbol(context, alias.symbol);
}

export function keyOfTokenCall(context: ReadContext, call: ts.CallExpression): TypeKey | undefined {
  const written = call.typeArguments?.[0];
  return written && tokenKeyOf(context, context.compiler.typeAt(written), written);
}

export function readToken(
  context: ReadContext,
  call: ts.CallExpression,
  problems: FileProblems,
): FileModel['tokens'] {
  const { compiler, syntax } = context;
  if (call.arguments.length) return [];
  const key = keyOfTokenCall(context, call);
  if (key) return [{ span: spanOf(call), key }];
  // An unresolved name is the compiler's to report.
  const written = call.typeArguments?.[0];
  if (syntax.is(written, 'TypeReference') && compiler.typeAt(written).flags & compiler.TypeFlags.Any)
    return [];
  problems.diagnostics.push({
    severity: 'error',
    code: 'INVALID_CONFIG',
    message:
      'token<T>() needs a named type that is known here, without type parameters.\nName the type, or let the caller pass the token in.',
    span: spanOf(call),
  });
  return [];
}
