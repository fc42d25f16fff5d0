// No name, type argument or tag text ends in a stack trace: the build gives diagnostics, and the container a
// service or a WireError. PROPERTY_SEED and PROPERTY_RUNS search further.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Project } from '../support/project.js';

const TYPES = `
  export enum Kind { Round = 'round', Boxy = 'boxy' }
  export class City {}
  export interface Shape { draw(): void }
  export class Circle implements Shape { draw() {} }
  export class Repository<T> { item?: T }
  export interface Store<T> { read(): T }
  export class Memory<T> implements Store<T> { read() { return null as T; } }
  export type Town = City;
  export interface Config { city: City; port: number }
  export namespace geo { export class City {} export enum Zone { A, B } }
  /** @provides */ export const made = () => ({ shape: new Circle() });`;

const WORDS =
  `City Citty Town Kind Kind.Round Kind.Nope Round geo.City geo.Zone.A Shape Circle Repository Store Memory Config
  made Map Record Promise Date Array Container string number any __proto__ constructor then`.split(/\s+/);
const SIGNS = [
  ...`<<>>,,. #:%/\\*()[]{}|'"$^é`,
  '',
  '=>',
  '##',
  '#^#0',
  '#app:',
  '${x}',
  '%2',
  '\u2028',
  '😀',
];

const word = fc.constantFrom(...WORDS);
const soup = fc
  .array(fc.oneof(word, fc.constantFrom(...SIGNS)), { maxLength: 7 })
  .map((parts) => parts.join(''));

const { generic } = fc.letrec((tie) => ({
  generic: fc.oneof(
    { maxDepth: 3 },
    word,
    fc
      .tuple(word, fc.array(tie('generic'), { maxLength: 3 }))
      .map(([head, items]) => `${head}<${items.join(', ')}>`),
  ),
}));
const name = fc.oneof(generic, soup);

const KEYS = [
  'Kind',
  'Kind.Round',
  'string',
  'never',
  `'#^#0' | '__proto__' | ''`,
  '0 | 1',
  'geo.Zone',
  'keyof Config',
];
const { type } = fc.letrec((tie) => ({
  type: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(
      'City',
      'Town',
      'Shape',
      'Circle',
      'Kind',
      'Config',
      `Config['city']`,
      `Config['port']`,
      'never',
      'any',
    ),
    fc.constantFrom('ReturnType<typeof made>', 'typeof Circle', 'string', 'undefined'),
    fc
      .tuple(tie('type'), tie('type'), fc.constantFrom(...KEYS), fc.nat())
      .map(([one, other, key, choice]) => {
        const forms = [
          `Repository<${one}>`,
          `Store<${one}>`,
          `(${one})[]`,
          `(() => ${one})`,
          `Promise<${one}>`,
          `Record<${key}, ${one}>`,
          `Map<${key}, ${one}>`,
          `((key: ${key}) => ${one})`,
          `{ [key in ${key}]: ${one} }`,
          `(${one} | ${other})`,
          `(${one} & ${other})`,
          `[${one}, ${other}]`,
          `{ a: ${one}; b?: ${other} }`,
          `Partial<${one}>`,
          `Readonly<${one}>`,
          `NonNullable<${one}>`,
          `{ a: ${one} }['a']`,
        ];
        return forms[choice % forms.length];
      }),
  ),
}));

const TAGS = [
  'key',
  'order',
  'inject',
  'env',
  'provides',
  'primary',
  'providedIn',
  'init',
  'fresh',
  'scoped',
];
const comment = fc
  .tuple(fc.constantFrom(...TAGS), name)
  .map(([tag, text]) => `/** @${tag} ${text.replaceAll('*/', '* /')} */`);
const maybeComment = fc.oneof(fc.constant(''), comment);

const USES = [
  (one) => `app.get(${one})`,
  (one) => `app.has(${one})`,
  (one) => `app.make(${one}, [])`,
  (one) => `app.set(${one}, 1).get(${one})`,
  (one) => `app.scoped(${one}).createScope().get(${one})`,
  (one) => `validate(app, ${one})`,
  (one) => `graph(app, ${one}).toMermaid()`,
  (one, other) => `app.alias(${one}, ${other}).get(${one})`,
  (one, other) => `validate(new Container({ createArgs: { [${one}]: [ref(${other})] } }))`,
  (one, other) => `new Container({ namespaces: [${one}], exclude: [${other}] }).get('Shape')`,
];
const use = fc
  .tuple(fc.constantFrom(...USES), name, name)
  .map(([write, ...names]) => write(...names.map((text) => JSON.stringify(text))));

const declaration = fc.tuple(maybeComment, maybeComment, maybeComment, type, type);

function programOf(declarations, uses) {
  const classes = declarations.map(
    ([onClass, onParameter, onFunction, taken, returned], at) => `
      ${onClass} export class C${at} implements Shape { constructor(${onParameter} readonly value: ${taken}) {} draw() {} }
      export class D${at} { constructor(readonly value: ${taken}) {} }
      ${onFunction || '/** @provides */'} export function f${at}(value: ${taken}): ${returned} { return value as never; }`,
  );
  const requests = declarations.flatMap((_, at) =>
    ['C', 'D', 'f'].map(
      (letter) => `app.set('Config', {}).get('${letter}${at}'), validate(app, '${letter}${at}')`,
    ),
  );
  const attempts = [...uses, ...requests].map(
    (code) => `try { const app = new Container(); ${code}; } catch (error) { note(error); }`,
  );
  return `import { Container, WireError, ref } from 'plainwire';
    import { graph, validate } from 'plainwire/inspect';
    ${TYPES} ${classes.join('')}
    const note = (error: any) => error instanceof WireError && error.code !== 'FAILED' || console.log(error.stack);
    ${attempts.join('\n')}
    console.log('done');`;
}

// Many inputs share one build, since building is what takes time.
test.each([
  [7, 25],
  [6, 3],
])('any input gives a result or a diagnostic, with TypeScript %i', async (compiler, runs) => {
  const programs = fc.tuple(
    fc.array(declaration, { maxLength: 5 }),
    fc.array(use, { maxLength: 40, size: 'max' }),
  );
  let reported = 0;
  await fc.assert(
    fc.asyncProperty(programs, async ([declarations, uses]) => {
      const project = Project.create(compiler, { 'src/main.ts': programOf(declarations, uses) });
      const { output } = await project.build();
      expect(output).not.toMatch(/^\s+at |error TS1\d{3}:/m);
      reported += output.match(/plainwire [A-Z_]+:/g)?.length ?? 0;
      expect(await project.run('dist/main.js')).toMatchObject({ status: 0, output: 'done\n' });
    }),
    {
      // Each step of shrinking would be a build, and the failing input is short enough as it is.
      endOnFailure: true,
      seed: Number(process.env.PROPERTY_SEED ?? compiler),
      numRuns: Number(process.env.PROPERTY_RUNS ?? runs),
    },
  );
  expect(reported).toBeGreaterThan(runs);
});
