// Reads a Jest configuration of the form `nextJest(options)(config)`.
import type * as Babel from '@babel/types';
import { nameOf } from './config-script.js';
import type { ConfigScript } from './config-script.js';

export const NEXT_JEST = /^next\/jest(\.js)?$/;

interface NextJestUse {
  /** What `config` may be; `undefined` if that or the options cannot be seen. */
  configs?: Babel.ObjectExpression[];
  /** The source text that names Next.js's transformer to plainwire/jest, with the same options. */
  transformer: string;
}

function isNextJest(script: ConfigScript, given: Babel.Node): boolean {
  const node = script.resolve(given);
  if (node.type === 'MemberExpression') return nameOf(node) === 'default' && isNextJest(script, node.object);
  if (node.type === 'CallExpression')
    return nameOf(node.callee) === 'require' && NEXT_JEST.test(nameOf(node.arguments[0]) ?? '');
  return script.nodes.some(
    (other) =>
      other.type === 'ImportDeclaration' &&
      NEXT_JEST.test(other.source.value) &&
      other.specifiers.some(({ local }) => local.name === nameOf(node)),
  );
}

/** The folder means the same wherever in the file it is written. */
function folderIn(script: ConfigScript, options: Babel.Node): string | undefined {
  const folder = options.type === 'ObjectExpression' ? script.propertyOf(options, 'dir') : undefined;
  if (!folder || folder === 'absent') return undefined;
  const text = script.textOf(folder);
  return folder.type === 'StringLiteral' || /^(__dirname|import\.meta\.dirname)$/.test(text)
    ? text
    : undefined;
}

export function nextJestIn(script: ConfigScript): NextJestUse {
  const name = script.quoted('next/jest');
  const uses = script.nodes.flatMap((node) => {
    if (node.type !== 'CallExpression') return [];
    const inner = script.resolve(node.callee);
    if (inner.type !== 'CallExpression' || !isNextJest(script, inner.callee)) return [];
    return { options: inner.arguments[0], config: node.arguments[0] };
  });
  if (uses.length !== 1) return { transformer: name };
  const { options, config } = uses[0]!;
  const configs = script.objectsOf(config);
  if (!options) return { configs, transformer: name };
  const folder = folderIn(script, script.resolve(options));
  return folder ? { configs, transformer: `[${name}, { dir: ${folder} }]` } : { transformer: name };
}
