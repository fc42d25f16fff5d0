// The classes that the benchmarks wire.

const binaryTree = (prefix, size, lifetime) =>
  Array.from({ length: size }, (_, index) => ({
    name: `${prefix}${index}`,
    lifetime,
    needs: [2 * index + 1, 2 * index + 2].filter((child) => child < size).map((child) => `${prefix}${child}`),
  })).reverse();

const singleton = (name, ...needs) => ({ name, lifetime: 'singleton', needs });
const scoped = (name, ...needs) => ({ name, lifetime: 'scoped', needs });

// In each list a class comes after those that it needs.
export const SHARED = [
  singleton('Config'),
  singleton('Log', 'Config'),
  singleton('Db', 'Config', 'Log'),
  singleton('Cache', 'Config'),
];
export const TREE = binaryTree('Node', 15, 'transient');
export const SCOPED = [
  scoped('Session', 'Cache'),
  scoped('Work', 'Db', 'Log'),
  scoped('Orders', 'Work', 'Cache'),
  scoped('Handler', 'Session', 'Orders', 'Work', 'Log'),
];
export const HUNDRED = binaryTree('Service', 100, 'singleton');
/** As many again, but each leads to `Config`, so that configuring that one class affects them all. */
export const CONFIGURED = binaryTree('Part', 99, 'singleton').map((type) =>
  type.needs[0] ? type : { ...type, needs: ['Config'] },
);

export const ALL = [...SHARED, ...TREE, ...SCOPED, ...HUNDRED, ...CONFIGURED];

/** Parameters are named after their classes, which is how Awilix finds them. */
export const classSource = ({ name, lifetime, needs }) =>
  `${lifetime === 'singleton' ? '' : `/** @${lifetime} */\n`}export class ${name} { constructor(${needs.map((need) => `readonly ${need}: ${need}`).join(', ')}) {} }\n`;

/** An application of `size` classes, one to a file, all reached from `C0`. Every fifth stands behind an interface. */
export function application(size) {
  const folderOf = (index) => `area${index % 40}`;
  const typeOf = (index) => (index % 5 === 4 ? `I${index}` : `C${index}`);
  const needsOf = (index) =>
    [...new Set([2 * index + 1, 2 * index + 2, size - 1 - (index % 10)])].filter(
      (need) => need > index && need < size,
    );
  const files = {};
  for (let index = 0; index < size; index++) {
    const needs = needsOf(index);
    const hasInterface = typeOf(index) !== `C${index}`;
    files[`src/${folderOf(index)}/C${index}.ts`] = [
      ...needs.map((need) => `import type { ${typeOf(need)} } from '../${folderOf(need)}/C${need}.js';`),
      hasInterface ? `export interface I${index} { describe(words: string[]): string }` : '',
      `export class C${index}${hasInterface ? ` implements I${index}` : ''} {`,
      `  private readonly seen = new Map<string, number>();`,
      `  constructor(${needs.map((need) => `readonly c${need}: ${typeOf(need)}`).join(', ')}) {}`,
      `  describe(words: string[]): string {`,
      `    for (const word of words) this.seen.set(word, (this.seen.get(word) ?? 0) + 1);`,
      `    return words.map((word) => word.toUpperCase()).join(' ') + ${index};`,
      `  }`,
      `}\n`,
    ].join('\n');
  }
  const indexes = Array.from({ length: size }, (_, index) => size - 1 - index);
  const report =
    "console.log(JSON.stringify({ text: root.describe(['ok']), firstGet: performance.now() - start }));\n";
  return {
    files: {
      ...files,
      'src/main.ts': `import { Container } from 'plainwire';\nconst start = performance.now();\nconst root = new Container().get('C0');\n${report}`,
    },
    /** The same `main`, wired by hand. */
    byHand: [
      ...indexes.map((index) => `import { C${index} } from './${folderOf(index)}/C${index}.js';`),
      'const start = performance.now();',
      ...indexes.map(
        (index) =>
          `const c${index} = new C${index}(${needsOf(index)
            .map((need) => `c${need}`)
            .join(', ')});`,
      ),
      `const root = c0;\n${report}`,
    ].join('\n'),
  };
}
