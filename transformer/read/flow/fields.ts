// An object may have any number of names, so a field is followed by its own: to each read that could be of it.
import type ts from 'typescript';
import { powerOf } from './powers.js';
import type { Surroundings } from './surroundings.js';
import type { Value } from './value.js';

/** Each read with what it gives. `declarations` are those of the field, if it has any. */
export function readsOfField(
  { context, references, targets }: Surroundings,
  name: string,
  declarations: readonly ts.Node[],
  value: Value,
): [ts.Node, Value][] {
  const { compiler, syntax } = context;
  const ownerOf = ({ parent }: ts.Node): ts.Node =>
    syntax.is(parent, 'Constructor') ? parent.parent : parent;
  const isBaseClass = (owner: ts.Node): boolean =>
    syntax.isClass(owner) && !syntax.heritageOf(owner, 'ExtendsKeyword')[0];
  const reads = references.toMember(name);
  compiler.prefetch(reads, []);
  return reads.flatMap((read): [ts.Node, Value][] => {
    const object = syntax.is(read, 'BindingElement')
      ? read.parent
      : (read as ts.PropertyAccessExpression).expression;
    const property = compiler.checker.getPropertyOfType(compiler.typeAt(object), name);
    const declared = property ? compiler.nonStandardDeclarationsOf(property) : targets.declarationsOf(read);
    if (declared.some((found) => declarations.includes(found))) return [[read, value]];
    // Two classes that extend nothing have a field each.
    if (declared[0] && declarations[0] && [...declared, ...declarations].map(ownerOf).every(isBaseClass))
      return [];
    const power = powerOf(context, compiler.typeAt(read), value.path);
    if (power === 'container') return [[read, value]];
    const isForeign = !!property && !declared.some((found) => targets.isInProject(found));
    return power === 'none' || isForeign ? [] : [[read, { ...value, isDoubtful: true }]];
  });
}
