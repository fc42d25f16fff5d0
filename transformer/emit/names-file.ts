// The declaration file that gives names their types.
import { shortNameOf } from '../../runtime/catalog.js';
import { fullNameOf, isLocal } from '../../runtime/format.js';
import { append } from '../link/type-index.js';
import type { TypeIndex } from '../link/type-index.js';
import type { TypeModel } from '../model.js';
import { relativeSpecifier } from '../project/paths.js';
import { quote } from './edits.js';

export const emittedSpecifier = (specifier: string): string =>
  specifier.replace(/\.([cm]?)[jt]sx?$/, '.$1js');

interface Reference {
  /** `import('…').Name` */
  expression: string;
  typeParameters: number;
}

function referenceTo(type: TypeModel, file: string): Reference | undefined {
  const { source, address } = type;
  const path = source ? source.exportPath : address?.path;
  if (
    !path ||
    type.origin === 'foreign' ||
    path.some((name) => !/^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name))
  )
    return undefined;
  const specifier = source
    ? emittedSpecifier(relativeSpecifier(file, source.span.file))
    : address!.isPath
      ? relativeSpecifier(file, address!.specifier!)
      : address!.specifier!;
  return {
    expression: `import(${quote(specifier)}).${path.join('.')}`,
    typeParameters: source?.typeParameters ?? 0,
  };
}

function instanceType(type: TypeModel, { expression, typeParameters }: Reference): string {
  // `prototype` works for class expressions and private constructors, and fills type parameters with `any`.
  if (type.list) return `(typeof ${expression})['prototype']`;
  return typeParameters ? `${expression}<${Array(typeParameters).fill('any').join(', ')}>` : expression;
}

function argumentsType({ list, source }: TypeModel, { expression }: Reference): string | undefined {
  if (!list || list.forwards || source?.overloaded || (list.closed && !list.factory)) return undefined;
  const parameters = list.factory?.[1] ?? list.params ?? [];
  const tuple = list.factory
    ? `Parameters<(typeof ${expression})[${quote(list.factory[0])}]>`
    : `ConstructorParameters<typeof ${expression}>`;
  const fields = parameters.map(
    ([name, , traits], index) => `${quote(name)}: ${tuple}[${index}]${traits?.rest ? '[]' : ''}`,
  );
  return `{ ${fields.join('; ')} }`;
}

/** The same text for the same types, whatever the order of files or the compiler. */
export function namesFile(index: TypeIndex, file: string): string {
  const byName = new Map<string, TypeModel[]>();
  const types = [...index.types.values()].filter(
    (type) => !isLocal(type.key) && !index.fileOf(type)?.isTest && (!type.source || type.source.exportPath),
  );
  for (const type of types) append(byName, fullNameOf(type.key), type);
  const fullNames = new Set(byName.keys());
  for (const type of types) {
    const shortName = shortNameOf(fullNameOf(type.key));
    if (!fullNames.has(shortName)) append(byName, shortName, type);
  }

  const services: string[] = [];
  const args: string[] = [];
  for (const [name, [type, namesake]] of [...byName].sort(([a], [b]) => (a < b ? -1 : 1))) {
    const reference = namesake ? undefined : referenceTo(type!, file);
    if (!reference) continue;
    services.push(`    ${quote(name)}: ${instanceType(type!, reference)};`);
    const named = argumentsType(type!, reference);
    if (named) args.push(`    ${quote(name)}: ${named};`);
  }
  return [
    '// Written by plainwire. The next build or "plainwire types" replaces any edit.',
    // A file that has since been moved must not fail the build that would mend this one.
    '// @ts-nocheck',
    '/* eslint-disable */',
    'export {};',
    'declare global {',
    '  interface PlainwireServices {',
    ...services,
    '  }',
    '  interface PlainwireArguments {',
    ...args,
    '  }',
    '}',
    '',
  ].join('\n');
}
