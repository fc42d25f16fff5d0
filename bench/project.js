// A contestant's project: its source files, its build and its bundle.
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { keyOf } from './graphs.js';
import { CLI, createProject, node, tsconfig } from './support.js';

const typeOf = (need) => (need === 'url' ? 'string' : need);

function constructorOf(library, needs, isClass) {
  if (needs.length === 0) return '';
  const keys = needs.map(keyOf);
  const typed = needs.map((need) => `${keyOf(need)}: ${typeOf(need)}`);
  if (library.destructures)
    return `${typed.map((field) => `readonly ${field};`).join(' ')}
  constructor({ ${keys} }: { ${typed} }) { ${keys.map((key) => `this.${key} = ${key};`).join(' ')} }`;
  const decoratorOf = (need) => (library.inject && !isClass(need) ? library.inject(need) : '');
  return `constructor(${needs.map((need, index) => `${decoratorOf(need)} readonly ${typed[index]}`)}) {}`;
}

/** One class to a file. The compiler drops the imports that only types use. */
export function classFiles(library, classes) {
  const files = new Map([['Request', 'Request'], ...classes.map(({ name, token }) => [token, name])]);
  const names = new Set(classes.map(({ name }) => name));
  const sourceOf = (type) => {
    const { name, token, needs, members = '' } = type;
    return [
      library.inject ? library.head : '',
      ...needs
        .filter((need) => files.has(need))
        .map((need) => `import { ${need} } from './${files.get(need)}.js';`),
      name === token ? '' : `export interface ${token} { describe(words: string[]): string }`,
      library.decorate?.(type),
      `export class ${name}${name === token ? '' : ` implements ${token}`} {`,
      library.statics?.(type),
      constructorOf(library, needs, (need) => names.has(need)),
      members,
      '}\n',
    ]
      .filter(Boolean)
      .join('\n');
  };
  return Object.fromEntries(classes.map((type) => [`src/${type.name}.ts`, sourceOf(type)]));
}

/** `body`, after imports of the library and of the classes that it names outside strings. */
export function moduleOf(library, classes, body) {
  const words = new Set(body.replaceAll(/'[^']*'/g, '').match(/\w+/g));
  const imports = classes
    .filter(({ name }) => words.has(name))
    .map(({ name }) => `import { ${name} } from './${name}.js';`);
  return [library.polyfill ?? '', library.head, ...imports, body].join('\n');
}

/** Compiles `files` into `dist`, and returns the project's folder. */
export function compile({ pluginOptions, compilerOptions }, files) {
  const config = tsconfig(pluginOptions ? [{ transform: 'plainwire/transformer', ...pluginOptions }] : []);
  // Checking a peer's types would change nothing that runs.
  Object.assign(config.compilerOptions, { lib: ['es2022'], noCheck: !pluginOptions }, compilerOptions);
  const folder = createProject(7, { ...files, 'tsconfig.json': config });
  try {
    node(folder, ...(pluginOptions ? [CLI, 'build'] : ['node_modules/typescript/bin/tsc']));
  } catch (error) {
    throw new Error(`The build failed:\n${error.stdout}`, { cause: error });
  }
  return folder;
}

/** For esbuild's default platform, the browser, which gives each peer its smallest entry. */
export const bundle = (folder, contents) =>
  buildSync({
    stdin: { contents, resolveDir: folder },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  }).outputFiles[0].text;

export const gzipped = (text) => gzipSync(text, { level: 9 }).length;
