// Where one export of a module turns up in the files that import it.
import type ts from 'typescript';
import { bindingsOf } from '../modules/imports.js';
import type { Surroundings } from './surroundings.js';
import { inner, member, within } from './value.js';
import type { Value } from './value.js';

interface ModuleUse {
  /** With `re-export`, the module of `node` is what `held` describes. */
  kind: 'expression' | 'binding' | 're-export';
  node: ts.Node;
  held: Value;
}

const DEFAULT = member('default');

/** `module` is the module as a value, whose first step is the name of the export. */
export function importsOf({ context, references }: Surroundings, path: string, module: Value): ModuleUse[] {
  const { syntax } = context;
  const [exported] = module.path;
  const takesIt = ({ propertyName, name }: ts.ImportSpecifier | ts.ExportSpecifier): boolean =>
    member((propertyName ?? name).text) === exported;
  const reexport = (node: ts.Node, held: Value): ModuleUse => ({ kind: 're-export', node, held });
  const reexportsIn = (declaration: ts.ExportDeclaration): ModuleUse[] => {
    const { exportClause: clause } = declaration;
    if (!clause) return exported === DEFAULT ? [] : [reexport(declaration, module)];
    if (!syntax.is(clause, 'NamedExports'))
      return [reexport(clause, within(member(clause.name.text), module))];
    return clause.elements
      .filter(takesIt)
      .map((element) => reexport(element, within(member(element.name.text), inner(module))));
  };
  return references.toModule(path).flatMap((use): ModuleUse[] => {
    if (syntax.is(use, 'CallExpression')) return [{ kind: 'expression', node: use, held: module }];
    if (syntax.is(use, 'ExternalModuleReference'))
      return [{ kind: 'binding', node: use.parent, held: module }];
    if (syntax.is(use, 'ExportDeclaration')) return syntax.isTypeOnly(use) ? [] : reexportsIn(use);
    return bindingsOf(context, use).flatMap((node): ModuleUse[] => {
      if (syntax.is(node, 'NamespaceImport')) return [{ kind: 'binding', node, held: module }];
      const isIt = syntax.is(node, 'ImportSpecifier')
        ? takesIt(node as ts.ImportSpecifier)
        : exported === DEFAULT;
      return isIt ? [{ kind: 'binding', node, held: inner(module) }] : [];
    });
  });
}
