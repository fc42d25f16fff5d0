// Generated code counts for nothing: a project has the same coverage figures wired by hand and by plugin.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Project } from '../support/project.js';

const CLASSES = {
  'src/parts.ts': `export interface Mailer { send(): string }
export class Smtp implements Mailer {
  send() { return 'sent'; }
  unused(loud: boolean) { return loud ? 'A' : 'a'; }
}
class Clock {}
/** @transient */
export class Signup {
  constructor(readonly mailer: Mailer, readonly clock: Clock) {}
}
export class Unused {}
export const newClock = () => new Clock();
`,
};

const app = (imports, signup, local) => `${imports}
export function signup() {
  return ${signup};
}
export function local() {
  class Local {}
  return ${local};
}
`;

const WIRED = app(
  "import { Container } from 'plainwire'; import { newClock } from './parts.js'; newClock();",
  "new Container().get('Signup')",
  "new Container().get('Local')",
);
const BY_HAND = app(
  "import { Signup, Smtp } from './parts.js'; import { newClock } from './parts.js'; newClock();",
  'new Signup(new Smtp(), newClock())',
  'new Local()',
);

const TEST = `test('sends', () => expect([signup().mailer.send(), !!local()]).toEqual(['sent', true]));`;

function figuresOf(project) {
  const { total: _, ...files } = JSON.parse(project.read('coverage/coverage-summary.json'));
  return Object.entries(files).map(([file, { branchesTrue: _branches, ...figures }]) => [
    file.slice(project.folder.length),
    figures,
  ]);
}

async function compare(create, run) {
  const figures = [];
  for (const isWired of [false, true]) {
    const project = create(isWired).write({ ...CLASSES, 'src/app.ts': isWired ? WIRED : BY_HAND });
    const { status, output } = await run(project);
    expect(status, output).toBe(0);
    figures.push(figuresOf(project));
  }
  expect(figures[0]).toHaveLength(2);
  expect(figures[1]).toEqual(figures[0]);
}

test.each(['v8', 'istanbul'])('Vitest with %s', (provider) =>
  compare(
    (isWired) =>
      Project.create(7, {
        'vitest.config.js': `import plainwire from 'plainwire/vite';
export default {
  plugins: [${isWired ? 'plainwire()' : ''}],
  test: { pool: 'threads', coverage: { enabled: true, provider: '${provider}', reporter: ['json-summary'] } },
};`,
        'test/app.test.ts': `import { expect, test } from 'vitest';
import { local, signup } from '../src/app.js';\n${TEST}`,
      }),
    (project) => project.node(join(project.modules, 'vitest/vitest.mjs'), 'run'),
  ),
);

test.each(['babel', 'v8'])('ts-jest with %s', (coverageProvider) =>
  compare(
    (isWired) =>
      Project.create(
        6,
        {
          'package.json': { name: 'app', private: true },
          'jest.config.json': {
            cacheDirectory: '<rootDir>/.cache',
            collectCoverage: true,
            coverageProvider,
            coverageReporters: ['json-summary'],
            moduleNameMapper: { '^(\\..*)\\.js$': '$1' },
            transform: {
              '\\.ts$': [
                'ts-jest',
                {
                  astTransformers: {
                    before: isWired
                      ? [
                          join(
                            process.env.PLAINWIRE_TEST_FOLDER,
                            'ts6/node_modules/plainwire/dist/transformer.cjs',
                          ),
                        ]
                      : [],
                  },
                },
              ],
            },
          },
          'test/app.test.js': `const { local, signup } = require('../src/app.ts');\n${TEST}`,
        },
        { compilerOptions: { isolatedModules: true } },
      ),
    (project) => project.node(join(project.modules, 'jest/bin/jest.js'), '--runInBand'),
  ),
);
