// A parameter that destructures its object can see only the members that it names.
import type ts from 'typescript';
import type { Assembly, Parameter } from '../../../runtime/core/format.js';
import type { ReadContext } from '../context/context.js';
import { walk } from '../context/syntax.js';

export const nameTakenBy = ({ propertyName, name }: ts.BindingElement): string | undefined =>
  ((propertyName ?? name) as Partial<ts.Identifier>).text;

/** Without a body, the pattern is only a declaration's. With `arguments`, the whole object is in reach. */
function hidesObject({ syntax }: ReadContext, parameter: ts.Node): boolean {
  const { body } = parameter.parent as ts.FunctionLikeDeclaration;
  let hides = !!body;
  if (body)
    walk(body, (node) => void (hides &&= !(syntax.is(node, 'Identifier') && node.text === 'arguments')));
  return hides;
}

/** The elements of the slot's pattern, if nothing else of its object can be read. */
export function elementsTakenFrom(
  context: ReadContext,
  { node, pattern }: { node?: ts.Node; pattern?: ts.Node },
): ts.BindingElement[] | undefined {
  const { syntax } = context;
  const own = syntax.is(node, 'Parameter') ? node.name : pattern;
  if (!syntax.is(own, 'ObjectBindingPattern') || (own !== pattern && !hidesObject(context, node!)))
    return undefined;
  const elements = [...own.elements];
  const isOpen = (element: ts.BindingElement): boolean =>
    !!element.dotDotDotToken || nameTakenBy(element) === undefined;
  return elements.some(isOpen) ? undefined : elements;
}

export function withoutMembers(assembly: Assembly, others: string[]): Assembly {
  const members = assembly.members!.filter(([name]) => !others.includes(name));
  return others[0] === undefined ? assembly : { ...assembly, members, others };
}

/** For a parameter that is read from a library's declaration. `original` is the same one in the library's list. */
export function narrowedLike(parameter: Parameter, original: Parameter | undefined): Parameter {
  const [name, type, traits] = parameter;
  const { members: kept, others = [] } = original?.[2]?.assembly ?? {};
  if (!traits?.assembly?.members || !kept) return parameter;
  const members = traits.assembly.members.map((member) =>
    narrowedLike(
      member,
      kept.find(([other]) => other === member[0]),
    ),
  );
  return [name, type, { ...traits, assembly: withoutMembers({ ...traits.assembly, members }, others) }];
}
