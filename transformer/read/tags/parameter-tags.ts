// What a parameter's tags add to its traits, and how it takes an environment variable.
import type ts from 'typescript';
import type { Parameter, Traits } from '../../../runtime/core/format.js';
import { intersectedIn } from '../context/context.js';
import type { ReadContext } from '../context/context.js';
import { knownTagsOn, nameIn } from './tags.js';

type TagTraits = Pick<Traits, 'inject' | 'env' | 'fresh'>;

export function tagTraitsOf(context: ReadContext, node: ts.Node | undefined): TagTraits {
  const traits: TagTraits = {};
  for (const tag of node ? knownTagsOn(context, node) : []) {
    if (tag.name === 'fresh') traits.fresh = true;
    else if ((tag.name === 'inject' || tag.name === 'env') && nameIn(tag)) traits[tag.name] = nameIn(tag);
  }
  return traits;
}

/** What a declaration file may have lost. */
const INHERITED_TRAITS = ['inject', 'env', 'fresh'];
const OPTIONAL_TRAITS = [...INHERITED_TRAITS, 'default', 'ifConfigured', 'data', 'named'];

/** Adds the tags and the default of the parameter that stands at the same place in a base class. */
export const withInheritedTags = (parameters: Parameter[], inherited: Parameter[]): Parameter[] =>
  parameters.map(([name, type, traits], index): Parameter => {
    const base = inherited[index];
    if (base?.[2]?.ignored) return base;
    const wanted = traits?.absent ? OPTIONAL_TRAITS : INHERITED_TRAITS;
    const kept = Object.entries(base?.[2] ?? {}).filter(([trait]) => wanted.includes(trait));
    const tagged = { ...Object.fromEntries(kept), ...traits };
    // The base's list also has the tags of a dependency object's members.
    const assembly = base?.[2]?.assembly;
    if (assembly?.members && !traits?.absent) {
      const own = traits?.assembly?.members ?? assembly.members;
      const namesakes = own.map(
        (member) => assembly.members!.find(([other]) => other === member[0]) ?? member,
      );
      tagged.assembly = {
        ...assembly,
        others: (traits?.assembly ?? assembly).others,
        members: withInheritedTags(own, namesakes),
      };
    }
    return Object.keys(tagged)[0] ? [name, type, tagged] : [name, type];
  });

type Conversion = Pick<Traits, 'as' | 'oneOf'>;

/** Longer unions are not spelt out in a token list, and take any value of their kind. */
const MAX_LITERALS = 64;

/** Empty if no text could become one of the union's `members`. */
export function readConversion(context: ReadContext, members: ts.Type[]): Conversion {
  const { compiler } = context;
  const { TypeFlags } = compiler;
  if (members.every(({ flags }) => flags & TypeFlags.Object)) return {};
  const isListed = members.length <= MAX_LITERALS;
  const literals = members.filter(
    ({ flags }) => isListed && flags & (TypeFlags.StringLiteral | TypeFlags.NumberLiteral),
  );
  // The parts of an intersection, for branded primitives.
  const others = members
    .filter((member) => !literals.includes(member))
    .flatMap((member) => intersectedIn(context, member));
  const having = (flags: number): ts.Type[] => others.filter((member) => member.flags & flags);
  if (having(TypeFlags.StringLike | TypeFlags.Any | TypeFlags.Unknown)[0]) return { as: 'string' };

  const booleans = having(TypeFlags.BooleanLike);
  const conversion: Conversion = {};
  if (having(TypeFlags.NumberLike)[0]) conversion.as = 'number';
  else if (having(TypeFlags.BigIntLike)[0]) conversion.as = 'bigint';
  else if (booleans[1]) conversion.as = 'boolean';
  const oneOf = [
    ...literals.map((literal) => (literal as ts.StringLiteralType | ts.NumberLiteralType).value),
    ...(conversion.as === 'boolean' ? [] : booleans).map(
      (literal) => compiler.checker.typeToString(literal) === 'true',
    ),
  ];
  // Sorted, because compilers order a union's members differently.
  if (oneOf.length) conversion.oneOf = oneOf.sort();
  return conversion;
}

/** A scalar takes text unless it says otherwise, which keeps the lists short. */
export function conversionOf(context: ReadContext, members: ts.Type[], isService: boolean): Conversion {
  const conversion = readConversion(context, members);
  return conversion.as === 'string' && !isService ? {} : conversion;
}
