// The declaration file that gives names their types.
import type { Parameter } from '../../runtime/core/format.js';
import { fullNameOf, isLocal, shortNameOf } from '../../runtime/core/keys.js';
import { ANY_NAMESPACE, search } from '../../runtime/core/names.js';
import { quote } from '../edits/edits.js';
import { homeOfFile } from '../link/lookup/meanings.js';
import type { TypeIndex } from '../link/lookup/type-index.js';
import { append } from '../model/append.js';
import type { TypeModel } from '../model/model.js';
import { emittedSpecifier, relativeSpecifier } from '../model/paths.js';
import type { SpecifierStyle } from './link.js';

const HELPERS = {
  // `export =` is the module itself, where `export default` is a member of it.
  DefaultOf: 'type DefaultOf<Module> = Module extends { default: infer Value } ? Value : Module;',
  // A class may have parameters that its type does not show, as when it extends `any`.
  Nth: 'type Nth<List extends unknown[], Index extends number> = List extends [] ? unknown : List[Index];',
};

const isIdentifier = (name: string): boolean => /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name);

function specifierFor({ source, address }: TypeModel, file: string, style: SpecifierStyle): string {
  if (source) return style(relativeSpecifier(file, source.span.file), file);
  return address!.isPath ? relativeSpecifier(file, address!.specifier!) : address!.specifier!;
}

/** For a class, the type of its constructor; for any other type, its name. */
function referenceTo(type: TypeModel, file: string, style: SpecifierStyle): string | undefined {
  const path = type.source ? type.source.exportPath : type.address?.path;
  const isBeyondImports = type.origin === 'foreign' || type.address?.neighbours?.length;
  if (!path?.every(isIdentifier) || isBeyondImports) return undefined;
  const module = `import(${quote(specifierFor(type, file, style))})`;
  if (!type.list) return [module, ...path].join('.');
  if (path[0] !== 'default') return `typeof ${[module, ...path].join('.')}`;
  const members = path.slice(1).map((name) => `[${quote(name)}]`);
  return `DefaultOf<typeof ${module}>${members.join('')}`;
}

function instanceType({ list, source }: TypeModel, reference: string): string {
  if (list?.provides) return `Awaited<ReturnType<${reference}>>`;
  // `prototype` works for class expressions and private constructors, and fills type parameters with `any`.
  if (list) return `(${reference})['prototype']`;
  const typeArguments = Array.from({ length: source?.typeParameters ?? 0 }, () => 'any');
  return typeArguments[0] ? `${reference}<${typeArguments.join(', ')}>` : reference;
}

function argumentsType({ list }: TypeModel, reference: string): string | undefined {
  if (!list || list.forwards || list.overloaded || (list.closed && !list.factory)) return undefined;
  const parameters = list.factory?.[1] ?? list.params ?? [];
  const tuple = list.factory
    ? `Parameters<(${reference})[${quote(list.factory[0])}]>`
    : `${list.provides ? 'Parameters' : 'ConstructorParameters'}<${reference}>`;
  const typed = parameters.map((parameter, index): [Parameter, string] => [
    parameter,
    `Nth<${tuple}, ${index}>${parameter[2]?.rest ? '[]' : ''}`,
  ]);
  const fieldsByName = new Map<string, string>();
  // The members of a dependency object take arguments too, unless a name is already taken further out.
  for (const [[name, , traits], type] of typed) {
    if (!fieldsByName.has(name)) fieldsByName.set(name, `${quote(name)}: ${type}`);
    const { members = [], others = [] } = traits?.assembly ?? {};
    for (const member of [...members, ...others.map((other): Parameter => [other, ''])])
      typed.push([member, `${type}[${quote(member[0])}]`]);
  }
  const fields = [...fieldsByName.values()];
  return fields[0] ? `{ ${fields.join('; ')} }` : '{}';
}

/** Arguments for a type go to the function that provides it. Among several, which one is not known here. */
function providerArguments(
  index: TypeIndex,
  { key, list }: TypeModel,
  file: string,
  style: SpecifierStyle,
): string | undefined {
  const candidates = index
    .implementationsOf(key)
    .map(({ type }) => type)
    .filter((type) => !list || list.closed === 'abstract' || type.list!.provides);
  if (!candidates.some((type) => type.list!.provides)) return undefined;
  const [provider, rival] = candidates;
  const reference = rival ? undefined : referenceTo(provider!, file, style);
  return (reference && argumentsType(provider!, reference)) ?? '{ [name: string]: unknown }';
}

/** The same lines for the same types, whatever the order of files or the compiler. */
export function nameDeclarations(
  index: TypeIndex,
  file: string,
  style: SpecifierStyle,
  isWanted: (type: TypeModel) => boolean,
): string[] {
  const types = [...index.types.values()].filter(
    (type) => !isLocal(type.key) && !index.fileOf(type)?.isTest && (!type.source || type.source.exportPath),
  );
  const byShortName = new Map<string, TypeModel[]>();
  for (const type of types) append(byShortName, shortNameOf(fullNameOf(type.key)), type);
  const names = new Set([...types.map(({ key }) => fullNameOf(key)), ...byShortName.keys()]);
  const ownFile = [...index.model.files.values()].find(({ isOwn }) => isOwn);

  const services: string[] = [];
  const args: string[] = [];
  for (const name of [...names].sort()) {
    const namesakes = byShortName.get(shortNameOf(name))!;
    const [type, rival] = search(namesakes, ANY_NAMESPACE, name, ownFile && homeOfFile(ownFile));
    const reference = type && !rival && isWanted(type) ? referenceTo(type, file, style) : undefined;
    if (!reference) continue;
    services.push(`    ${quote(name)}: ${instanceType(type!, reference)};`);
    const named = providerArguments(index, type!, file, style) ?? argumentsType(type!, reference);
    if (named) args.push(`    ${quote(name)}: ${named};`);
  }
  const isUsed = (helper: string): boolean =>
    [...services, ...args].some((line) => new RegExp(`[ (<]${helper}<`).test(line));
  return [
    ...Object.entries(HELPERS).flatMap(([helper, line]) => (isUsed(helper) ? line : [])),
    'declare global {',
    '  interface PlainwireServices {',
    ...services,
    '  }',
    '  interface PlainwireArguments {',
    ...args,
    '  }',
    '}',
  ];
}

/** The names that such lines declare, as they are written there. */
export const quotedNamesIn = (text: string): string[] => text.match(/(?<=^ {4})'.*?'(?=: )/gm) ?? [];

export function namesFile(index: TypeIndex, file: string): string {
  return [
    '// Written by plainwire. "plainwire types" writes it again, as does a build with the "types" option.',
    // A file that has since been moved must not fail the build that would mend this one.
    '// @ts-nocheck',
    '/* eslint-disable */',
    'export {};',
    ...nameDeclarations(index, file, emittedSpecifier, () => true),
    '',
  ].join('\n');
}
