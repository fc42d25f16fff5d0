// Every fix that a message offers must work. Each kind of fault and warning is provoked, each fix in its message is
// applied in turn, and the program must then build in silence and make the objects that hand wiring makes.
import { describe, expect, test } from 'vitest';
import { Project } from '../../support/project.js';
import { FAULTS } from './faults.js';
import { LINKING } from './linking.js';
import { TAGS } from './tags.js';
import { WARNINGS } from './warnings.js';

const OBJECT_GRAPH = new URL('../../runtime/by-hand/object-graph.js', import.meta.url);

const DRIVER = `import { describeGraph } from '${OBJECT_GRAPH}';
  import { byHand, wired } from './dist/main.js';
  const graphOf = (make) => make().then(describeGraph, ({ message }) => message);
  console.log(JSON.stringify({ wired: await graphOf(wired), byHand: await graphOf(byHand) }));`;

function filesOf({ source, wired = 'app.get(App)', byHand, files }) {
  return {
    ...files,
    'src/main.ts': `import { Container, computed, env, fresh, ref, token, wire, type Consumer } from 'plainwire';
      ${source}
      export async function wired() {
        const app = new Container({ /*options*/ })/*calls*/;
        return ${wired};
      }
      export async function byHand() {
        return /*hand*/${byHand}/*end*/;
      }`,
  };
}

/** Each edit must find its text in exactly one file. */
function edited(files, edits) {
  const result = { ...files };
  for (const [from, to] of edits) {
    const names = Object.keys(result).filter((name) => result[name].replace(from, '') !== result[name]);
    expect(names, String(from)).toHaveLength(1);
    result[names[0]] = result[names[0]].replace(from, () => to);
  }
  return result;
}

/** The lines of advice, which are those after the problem that show no chain and no place. */
const adviceIn = (message) =>
  message
    .split('\n')
    .slice(1)
    .filter(
      (line) =>
        line &&
        !/ → |runs code when it loads|^Found \d|^\s*(The parameter is at|This is so once) /.test(line),
    )
    .join('\n');

describe.each([...FAULTS, ...WARNINGS, ...TAGS, ...LINKING].map((kind) => [kind.title, kind]))(
  '%s',
  (_, kind) => {
    const { says, fixes, atRunTime, plugin } = kind;
    const files = filesOf(kind);
    const create = (sources, options = plugin) =>
      Project.create(7, { ...sources, 'run.js': DRIVER }, { plugin: options });
    const run = async (project) => JSON.parse((await project.run('run.js', kind.env)).stdout);

    test('offers these fixes, in this order, and no other', async () => {
      const project = create(files);
      const { output } = await project.build();
      expect(output.match(/(error|warning) plainwire/g) ?? [], output).toHaveLength(atRunTime ? 0 : 1);
      const message = atRunTime ? (await run(project)).wired : output;
      expect(message).toContain(says);
      let rest = adviceIn(message);
      const between = [];
      for (const phrase of Object.keys(fixes)) {
        expect(rest).toContain(phrase);
        between.push(rest.slice(0, rest.indexOf(phrase)));
        rest = rest.slice(rest.indexOf(phrase) + phrase.length);
      }
      expect([...between, rest].join(' ')).toMatch(/^(\W|or)*$/);
    });

    test.each(Object.entries(fixes))('is settled by: %s', async (phrase, edits) => {
      const project = create(edited(files, edits), kind.pluginAfter?.[phrase]);
      expect(await project.build()).toMatchObject({ status: 0, output: '' });
      const { wired, byHand } = await run(project);
      expect(byHand).toBeInstanceOf(Array);
      expect(wired).toEqual(byHand);
    });
  },
);
