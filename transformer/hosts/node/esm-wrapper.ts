// Node would look for a CommonJS module's export names in the TypeScript source, and find none.
// So an `import` of one gets an ES module that requires it.
import { createRequire } from 'node:module';
import type * as Lexer from 'cjs-module-lexer';
import { readText } from '../../model/paths.js';
import type { ModuleFinder } from './module-finder.js';

/** The names that Node would find in the built file, with the lexer that Node uses. */
function exportNamesOf(finder: ModuleFinder, path: string, seen = new Set<string>()): string[] {
  if (seen.has(path) || /\.(json|node)$/.test(path)) return [];
  seen.add(path);
  // Unlike the package's ES module, its CommonJS one needs no WebAssembly.
  const { parse } = createRequire(import.meta.url)('cjs-module-lexer') as typeof Lexer;
  const { exports, reexports } = attempt(() =>
    parse(finder.modules.get(path)?.code ?? readText(path) ?? ''),
  ) ?? { exports: [], reexports: [] };
  const targets = reexports.flatMap(
    (specifier) =>
      attempt(() => finder.findRequired(specifier, path, () => createRequire(path).resolve(specifier))) ?? [],
  );
  return [...exports, ...targets.flatMap((target) => exportNamesOf(finder, target, seen))];
}

/** What cannot be lexed or resolved adds no names. If it is a fault, running the module reports it. */
function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** The names under which Node exports the whole of `module.exports`. */
const WHOLE = parseInt(process.versions.node) < 23 ? ['default'] : ['default', 'module.exports'];

export function esmWrapperFor(finder: ModuleFinder, path: string): string {
  const quote = JSON.stringify;
  const names = [...new Set(exportNamesOf(finder, path))].filter((name) => !WHOLE.includes(name));
  return [
    "import { createRequire } from 'node:module';",
    `const all = createRequire(${quote(path)})(${quote(path)});`,
    // Node, too, passes over a getter that throws.
    'const read = (name) => { try { if (Object.hasOwn(all, name)) return all[name]; } catch {} };',
    ...WHOLE.map((name) => `export { all as ${quote(name)} };`),
    ...names.map(
      (name, index) =>
        `const export${index} = read(${quote(name)}); export { export${index} as ${quote(name)} };`,
    ),
  ].join('\n');
}
