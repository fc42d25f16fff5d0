// The factories of `vi.mock` and `jest.mock`. They run when the mocked module is first imported, which is
// usually before the imports of the file's link.
import type ts from 'typescript';
import type { FileModel } from '../../model/model.js';
import { accessedName } from '../context/context.js';
import type { ReadContext } from '../context/context.js';
import { spanOf, walk } from '../context/syntax.js';
import { specifierIn } from './imports.js';

const MOCK_CALL = /\b(vi|vitest|jest)\s*\.\s*mock\b/;

export function mockFactoriesIn(
  context: ReadContext,
  file: ts.SourceFile,
  imports: FileModel['imports'],
): FileModel['mockFactories'] {
  const { syntax } = context;
  if (!MOCK_CALL.test(file.text)) return undefined;
  const factories: ts.Node[] = [];
  walk(file, (node) => {
    if (syntax.is(node, 'CallExpression') && accessedName(context, node.expression) === 'mock')
      factories.push(...[...node.arguments].filter((argument) => syntax.isFunction(argument)));
  });
  // The packages that come before it stay first: they may be polyfills, or the factory may use them.
  const firstOwnImport = [...file.statements].find((node) => {
    const specifier = specifierIn(context, node);
    return specifier && imports.get(specifier.text)?.includes('/node_modules/') === false;
  });
  return factories[0] && firstOwnImport
    ? { spans: factories.map(spanOf), anchor: syntax.anchorBefore(firstOwnImport) }
    : undefined;
}
