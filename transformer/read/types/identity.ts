// A declaration's key: the same in every file, build and package that meets it.
import type ts from 'typescript';
import { CONSUMER_KEY, CONTAINER_KEY } from '../../../runtime/core/keys.js';
import type { TypeKey } from '../../../runtime/core/keys.js';
import { dotted } from '../../../runtime/core/names.js';
import {
  folderOf,
  isDeclarationFile,
  isInside,
  isStandardLibrary,
  relative,
  withoutExtension,
} from '../../model/paths.js';
import { fileNameOf, perProgram } from '../context/context.js';
import type { ReadContext } from '../context/context.js';
import { walk } from '../context/syntax.js';

/** These characters give a key its structure. */
export const escapeKeyPart = (text: string): string =>
  text.replace(/[%#:<>,]/g, (character) => `%${character.charCodeAt(0).toString(16)}`);

export const originOf = perProgram((context, file: string): string => {
  const owner = context.packageOf(file);
  return `${escapeKeyPart(owner.name)}:${escapeKeyPart(relative(owner.folder, file))}`;
});

const foldersOf = perProgram((context, file: string): string[] => {
  const root = context.rootOf(file);
  const counted =
    root && isInside(root, file)
      ? relative(root, folderOf(file))
      : relative(context.packageOf(file).folder, folderOf(file)).replace(/^src(\/|$)/, '');
  return counted.split(/[/.]/).filter(Boolean);
});

const EXPRESSIONS = ['ClassExpression', 'FunctionExpression', 'ArrowFunction'] as const;

/** The variable that a class or function expression initialises. */
export function variableOf({ syntax }: ReadContext, node: ts.Node): ts.VariableDeclaration | undefined {
  const { parent } = syntax.wrapperOf(node);
  return syntax.is(node, ...EXPRESSIONS) && syntax.is(parent, 'VariableDeclaration') && syntax.nameOf(parent)
    ? parent
    : undefined;
}

export const isUnnamedDefault = ({ syntax }: ReadContext, node: ts.Node): boolean =>
  syntax.is(node, 'ClassDeclaration')
    ? !node.name
    : syntax.is(syntax.wrapperOf(node).parent, 'ExportAssignment');

/** The statement that declares a type, if it is declared by one. */
export function declaringStatement(context: ReadContext, node: ts.Node): ts.Node | undefined {
  if (!context.syntax.is(node, ...EXPRESSIONS)) return node;
  return isUnnamedDefault(context, node)
    ? context.syntax.wrapperOf(node).parent
    : variableOf(context, node)?.parent.parent;
}

export function declaredNameOf(context: ReadContext, node: ts.Node): string {
  const name = context.syntax.nameOf(variableOf(context, node) ?? node);
  if (name) return name;
  const file = withoutExtension(fileNameOf(node));
  return isUnnamedDefault(context, node) ? file.slice(file.lastIndexOf('/') + 1) : 'anonymous';
}

/** The enclosing `namespace` blocks, outermost first. */
export function namespacesAround({ syntax }: ReadContext, node: ts.Node): ts.ModuleDeclaration[] {
  const found: ts.ModuleDeclaration[] = [];
  for (let outer: ts.Node | undefined = node.parent; outer; outer = outer.parent) {
    if (syntax.is(outer, 'ModuleDeclaration')) found.unshift(outer);
  }
  return found;
}

/** Whether the file's top level cannot name it. */
export function isLocalDeclaration(context: ReadContext, node: ts.Node): boolean {
  const { syntax } = context;
  let statement = declaringStatement(context, node);
  while (statement && syntax.is(statement.parent, 'ModuleBlock', 'ModuleDeclaration')) {
    const inBlock = syntax.is(statement.parent, 'ModuleBlock');
    if (inBlock && !syntax.has(statement, 'ExportKeyword') && !syntax.isAmbient(statement)) return true;
    statement = inBlock ? statement.parent.parent : statement.parent;
  }
  return !syntax.is(statement?.parent, 'SourceFile');
}

const isTypeDeclaration = ({ syntax }: ReadContext, node: ts.Node): boolean =>
  syntax.is(
    node,
    'ClassDeclaration',
    'ClassExpression',
    'InterfaceDeclaration',
    'TypeAliasDeclaration',
    'EnumDeclaration',
  );

const localDeclarations = perProgram((context, file: ts.SourceFile): Map<ts.Node, number> => {
  const numbers = new Map<ts.Node, number>();
  walk(file, (node) => {
    if (isTypeDeclaration(context, node) && isLocalDeclaration(context, node))
      numbers.set(node, numbers.size + 1);
  });
  return numbers;
});

const dottedName = (parts: string[]): string => dotted(parts.join('.'));

/** The key that a declaration has in the source file at `path`, of which its own file may be the output. */
export function sourceKeyAt(context: ReadContext, node: ts.Node, path: string): TypeKey {
  const file = node.getSourceFile();
  const name = dottedName([
    ...foldersOf(context, path),
    ...namespacesAround(context, node).map((block) => block.name.text),
    declaredNameOf(context, node),
  ]);
  const suffix = isLocalDeclaration(context, node)
    ? `:${localDeclarations(context, file).get(node)}`
    : isUnnamedDefault(context, node)
      ? ':default'
      : // A function may share its name with a type.
        context.syntax.isFunction(node)
        ? ':function'
        : '';
  return `#${originOf(context, path)}${suffix}#${name}`;
}

export const sourceKeyOf = perProgram((context, node: ts.Node): TypeKey =>
  sourceKeyAt(context, node, fileNameOf(node)),
);

/** Node declares these twice, as globals and in modules, though each is one class. */
const ALSO_GLOBAL = /^(url\.(URL|URLSearchParams)|util\.Text(En|De)coder|buffer\.(Blob|File))$/;

/** Folders that only tell one build of a package from another. */
const BUILD_FOLDERS = /^(?:(?:dist|lib|build|out|types?|typings|esm?|[cm]js|commonjs|dist-\w+|ts[\d.]+)\/)+/;

function ambientKeyOf(context: ReadContext, node: ts.Node): TypeKey {
  const { syntax } = context;
  const file = node.getSourceFile();
  const blocks = namespacesAround(context, node);
  const boundary = blocks.findLast(
    (block) => syntax.is(block.name, 'StringLiteral') || block.name.text === 'global',
  );
  const names = [
    ...blocks.slice(boundary ? blocks.indexOf(boundary) + 1 : 0).map((block) => block.name.text),
    declaredNameOf(context, node),
  ];
  if (boundary ? !syntax.is(boundary.name, 'StringLiteral') : !isModule(file))
    return `##${dottedName(names)}`;

  const owner = context.packageOf(file.fileName);
  if (!boundary) {
    if (owner.name === 'plainwire' && names[0] === 'Container') return CONTAINER_KEY;
    if (owner.name === 'plainwire' && names[0] === 'Consumer') return CONSUMER_KEY;
    const library = context.libraryOf(owner, file.fileName);
    const known = library && context.keyInLibrary(context, library, node, names);
    if (known) return known;
    if (owner === context.home) return sourceKeyOf(context, node);
  }
  const moduleName = (boundary?.name.text ?? owner.name)
    .replace(/^node:/, '')
    .replace(/^@types\/(.+)__/, '@$1/')
    .replace(/^@types\//, '');
  const name = dottedName([...moduleName.split(/[/.]/).filter(Boolean), ...names]);
  if (boundary && ALSO_GLOBAL.test(name)) return `##${dottedName(names)}`;
  const place = boundary
    ? ''
    : `/${withoutExtension(relative(owner.folder, file.fileName)).replace(BUILD_FOLDERS, '')}`;
  return `#${escapeKeyPart(moduleName + place)}#${name}`;
}

/** The indicator is not in the public declarations, and there is no public test that TypeScript 7 shares. */
export const isModule = (file: ts.SourceFile): boolean =>
  !!(file as { externalModuleIndicator?: unknown }).externalModuleIndicator;

/** Of a merged symbol's declarations, the one that gives it its identity. */
export const mainDeclarationOf = perProgram((context, symbol: ts.Symbol): ts.Declaration | undefined => {
  const { syntax, compiler } = context;
  const all = compiler.declarationsOf(symbol).filter((node) => isTypeDeclaration(context, node));
  if (all.length < 2) return all[0];
  const isAugmentation = (node: ts.Node): boolean =>
    isModule(node.getSourceFile()) &&
    namespacesAround(context, node).some((block) => syntax.is(block.name, 'StringLiteral'));
  return (
    all.find((node) => syntax.isClass(node)) ??
    all.find((node) => isStandardLibrary(fileNameOf(node))) ??
    all.find((node) => !isAugmentation(node)) ??
    all[0]
  );
});

/** Declared in a source file, and not with `declare`. */
export const isInSource = (context: ReadContext, node: ts.Node): boolean =>
  !isDeclarationFile(fileNameOf(node)) && !context.syntax.isAmbient(node);

export function keyOfSymbol(context: ReadContext, symbol: ts.Symbol): TypeKey | undefined {
  if (!context.keys.has(symbol)) {
    const node = mainDeclarationOf(context, symbol);
    const key =
      node && (isInSource(context, node) ? sourceKeyOf(context, node) : ambientKeyOf(context, node));
    context.keys.set(symbol, key);
    if (key) context.symbols.set(key, symbol);
  }
  return context.keys.get(symbol);
}
