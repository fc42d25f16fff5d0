// The kinds of work that `speed` times. Each is a module that exports `run(input)`.
import assert from 'node:assert/strict';
import { CONFIGURED, ORDINARY, SCOPED, SIMILAR, TREE } from './graphs.js';

const APP = "import { app } from './app.js';";

/** `run` fills its input with an instance of each class, from a call site for each. */
const lookUps = (title, classes, source) => ({
  title,
  operations: classes.length,
  source: (library) => {
    const { head = APP, expression } = source(library);
    const lines = classes.map(({ name }, index) => `into[${index}] = ${expression(name, index)};`);
    return `${head}\nexport function run(into: unknown[]) {\n${lines.join('\n')}\nreturn into;\n}`;
  },
  input: () => Array.from({ length: classes.length }),
  check(results, objectsIn) {
    for (const [index, { name }] of classes.entries())
      assert.equal(
        objectsIn(
          name,
          results.map((result) => result[index]),
        ).length,
        1,
      );
  },
});

const usual = (library) => ({ expression: (name) => library.get('app', name) });

const SIDES = ['even', 'odd'];

/**
 * `input(slot)` makes an argument for `run`, off the clock. `check` gets the results for slots 0 and 1, which
 * together show both what must be shared and what must not.
 */
export const WORK = {
  byName: lookUps('look-up by name', ORDINARY, usual),
  byClass: lookUps('look-up by class', ORDINARY, (library) => ({
    expression: (name) => (library.getByClass ?? library.get)('app', name),
  })),
  fromScope: lookUps('look-up from a scope', ORDINARY, (library) => ({
    head: `${APP}\nconst scope = ${library.scope};`,
    expression: (name) => library.get('scope', name),
  })),
  similarNames: lookUps('look-up, similar names', SIMILAR, usual),
  twoFiles: {
    ...lookUps('look-up, two files in turn', ORDINARY, () => ({
      head: SIDES.map((side) => `import * as ${side} from './${side}.js';`).join('\n'),
      expression: (name, index) => `${SIDES[index % 2]}.get${name}()`,
    })),
    otherSources: (library) =>
      SIDES.map((side, parity) => [
        side,
        [
          APP,
          ...ORDINARY.filter((_, index) => index % 2 === parity).map(
            ({ name }) => `export function get${name}() { return ${library.get('app', name)}; }`,
          ),
        ].join('\n'),
      ]),
  },
  tree: {
    title: 'tree of 15 transients',
    classes: TREE,
    source: (library) =>
      `${APP}\nexport function run() { ${library.tree?.(TREE) ?? `return ${library.get('app', 'Node0')};`} }`,
    input: () => undefined,
    check: (results, objectsIn) => assert.equal(objectsIn('Node0', results).length, 2 * TREE.length),
  },
  requestScope: {
    title: 'request scope',
    classes: SCOPED,
    source: (library) => `${APP}\n${library.requestCleanUp ?? ''}
export function run(request: { id: number }) { ${library.request(SCOPED)} }`,
    input: (slot) => ({ id: slot }),
    check(results, objectsIn) {
      // The two scopes share Cache, Database and Logger.
      assert.equal(objectsIn('Handler', results).length, 2 * SCOPED.length + 3);
      for (const [slot, { session, unitOfWork }] of results.entries()) {
        assert.equal(session.request.id, slot);
        assert.equal(unitOfWork.request, session.request);
      }
    },
  },
  configured: {
    title: 'new container, 100 singletons',
    source: (library) =>
      `export function run(url: string) { ${library.configure(CONFIGURED)}\nreturn ${library.get('app', 'Part0')}; }`,
    input: (slot) => `db://${slot}`,
    check(results, objectsIn) {
      const objects = objectsIn('Part0', results);
      assert.equal(objects.length, 2 * CONFIGURED.length);
      assert.deepEqual(
        objects.flatMap(({ url }) => url ?? []),
        ['db://0', 'db://1'],
      );
    },
  },
};
