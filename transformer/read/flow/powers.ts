// What code can do with a container that it holds under some type.
import type ts from 'typescript';
import { METHODS, containerKindOfType } from '../calls/callees.js';
import { perProgram, presentMembers } from '../context/context.js';
import type { ReadContext } from '../context/context.js';
import { ITEM, POWERS, RESULT } from './value.js';
import type { Power } from './value.js';

export const ASKING_METHODS = new Set(['get', 'getAsync', 'has', 'make']);

export const isRelative = (name: string): boolean => name === 'root' || name === 'parent';

export const greatest = (powers: Power[]): Power =>
  POWERS.findLast((power) => powers.includes(power)) ?? 'none';

/** The members of a union, with what a promise gives in its place. */
function awaitedMembers(context: ReadContext, type: ts.Type): ts.Type[] {
  const { compiler } = context;
  return presentMembers(context, type).flatMap((member) => {
    const isPromise = /^Promise(Like)?$/.test(compiler.symbolOf(member)?.name ?? '');
    const [result] = isPromise ? compiler.checker.getTypeArguments(member as ts.TypeReference) : [];
    return result ? presentMembers(context, result) : member;
  });
}

export const isContainerType = perProgram((context, type: ts.Type): boolean =>
  awaitedMembers(context, type).some((member) => containerKindOfType(context, member)),
);

function typesAfter({ compiler }: ReadContext, type: ts.Type, step: string): ts.Type[] {
  const { checker, SignatureKind } = compiler;
  if (step === RESULT) {
    return [SignatureKind.Call, SignatureKind.Construct]
      .flatMap((kind) => checker.getSignaturesOfType(type, kind))
      .map((signature) => checker.getReturnTypeOfSignature(signature));
  }
  const property = step === ITEM ? undefined : checker.getPropertyOfType(type, step.slice(1));
  const found = property ? checker.getTypeOfSymbol(property) : compiler.indexTypeOf(type);
  return found ? [found] : [];
}

function powerOfMember(context: ReadContext, type: ts.Type, path: string[]): Power {
  const { checker, TypeFlags } = context.compiler;
  if (type.flags & (TypeFlags.Any | TypeFlags.Unknown)) return 'anything';
  if (type.flags & TypeFlags.TypeParameter) {
    const constraint = checker.getBaseConstraintOfType(type);
    const power = constraint && constraint !== type ? powerOf(context, constraint, path) : 'none';
    return power === 'ask' || power === 'configure' ? power : 'container';
  }
  if (!(type.flags & (TypeFlags.Object | TypeFlags.Intersection | TypeFlags.NonPrimitive))) return 'none';
  const [step, ...rest] = path;
  if (step) return greatest(typesAfter(context, type, step).map((next) => powerOf(context, next, rest)));
  if (containerKindOfType(context, type)) return 'container';
  const names = checker.getPropertiesOfType(type).map(({ name }) => name);
  const ours = names.filter((name) => METHODS.has(name) || isRelative(name));
  // `object` and `{}` say nothing of what is done with the value.
  if (!ours[0]) return names[0] ? 'none' : 'anything';
  return ours.every((name) => ASKING_METHODS.has(name)) ? 'ask' : 'configure';
}

/** `path` leads from a value of the type to the container. */
export const powerOf = (context: ReadContext, type: ts.Type, path: string[] = []): Power =>
  greatest(awaitedMembers(context, type).map((member) => powerOfMember(context, member, path)));
