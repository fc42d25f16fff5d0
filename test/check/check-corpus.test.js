// The build-time check against whole programs: working ones must pass in silence, open ones get one
// warning, and broken ones must be reported at the marked places.
// Each is a project of its own, so that one program's unseen
// configuration cannot silence the check for another.
//
// In a corpus, "=== title" starts a program and its src/main.ts, and "--- path" another of its files.
// /*CODE*/ stands before each place to blame, "--- says" lists phrases of the messages, and
// "--- runs" marks a fault that the runtime cannot see. Every file may use the names of shop.txt.
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { GLOBALS, Project, tsconfig } from '../support/project.js';

const read = (name) => readFileSync(new URL(`corpus/${name}.txt`, import.meta.url), 'utf8');

const SHOP = read('shop');
const SHOP_NAMES = [...SHOP.matchAll(/^export (\w+) (\w+)/gm)].map(([, kind, name]) =>
  kind === 'interface' ? `type ${name}` : name,
);

/** On the first line, so that line numbers stay as they are written, plus one. */
function withImports(path, text) {
  const shop = posix.relative(posix.dirname(path), 'src/shop.js');
  const names = 'Container, computed, env, facade, fresh, ref, services, token, type ContainerOptions';
  return `import { ${names} } from 'plainwire'; import { ${SHOP_NAMES} } from './${shop}';\n${text}`;
}

function programsIn(corpus) {
  const [, ...sections] = read(corpus).split(/^=== /m);
  return sections.map((section, index) => {
    const [title] = section.split('\n');
    const parts = ['src/main.ts', ...section.slice(title.length + 1).split(/^--- (.*)\n/m)];
    const program = { title, folder: `p${index}`, files: {} };
    for (let at = 0; at < parts.length; at += 2) {
      const [name, text] = parts.slice(at);
      if (name === 'says' || name === 'runs') program[name] = text.split('\n').filter(Boolean);
      else program.files[name] = name.startsWith('src/') ? withImports(name, text) : text;
    }
    return program;
  });
}

/** One build for all. Resolves to the project, and what the build said of each program. */
async function buildAll(programs, check) {
  const project = new Project(7).write({
    'tsconfig.json': { files: [], references: programs.map(({ folder }) => ({ path: folder })) },
  });
  for (const { folder, files } of programs) {
    project.at(folder).write({
      'package.json': { name: folder, private: true, type: 'module' },
      'tsconfig.json': tsconfig({ plugin: { check } }),
      'src/globals.d.ts': GLOBALS,
      'src/shop.ts': SHOP,
      ...files,
    });
  }
  const { output } = await project.build();
  const reports = output.split(/^(?=\S)/m).filter(Boolean);
  expect(reports.filter((report) => !/^p\d+\//.test(report))).toEqual([]);
  return { project, reportsOn: (folder) => reports.filter((report) => report.startsWith(`${folder}/`)) };
}

function markedPlaces({ folder, files }) {
  return Object.entries(files).flatMap(([path, text]) =>
    text.split('\n').flatMap((line, row) =>
      [...line.matchAll(/\/\*([A-Z_ ]+)\*\//g)].flatMap(({ 0: mark, 1: codes, index }) => {
        const place = `${folder}/${path}(${row + 1},${index + mark.length + 1})`;
        return codes.split(' ').map((code) => `${place}: warning plainwire ${code}`);
      }),
    ),
  );
}

describe('says nothing of a working program', () => {
  const programs = programsIn('working');
  let built;
  beforeAll(async () => void (built = await buildAll(programs, 'error')));

  test.each(programs)('$title', async ({ folder }) => {
    expect(built.reportsOn(folder)).toEqual([]);
    expect(await built.project.at(folder).run('dist/main.js')).toMatchObject({ status: 0, output: '' });
  });
});

describe('gives one warning where code that it cannot see mends the faults', () => {
  const programs = programsIn('open');
  let built;
  beforeAll(async () => void (built = await buildAll(programs, 'error')));

  test.each(programs)('$title', async ({ folder, says = [] }) => {
    const [report, ...more] = built.reportsOn(folder);
    expect(report).toMatch(/^\S+ warning plainwire \w+: The container made at src\/[^]*\n {2}At src\//);
    expect(more).toEqual([]);
    for (const phrase of says) expect(report).toContain(phrase);
    expect(await built.project.at(folder).run('dist/main.js')).toMatchObject({ status: 0, output: '' });
  });
});

// As warnings, so that each program can be run to show that the fault is real.
describe('reports', () => {
  const programs = programsIn('broken');
  let built;
  beforeAll(async () => void (built = await buildAll(programs, 'warn')));

  test.each(programs)('$title', async (program) => {
    const reports = built.reportsOn(program.folder);
    const places = reports.map((report) => report.split(': ', 2).join(': '));
    expect(places.sort(), reports.join('')).toEqual(markedPlaces(program).sort());
    for (const phrase of program.says ?? []) expect(reports.join('')).toContain(phrase);
    const { stderr } = await built.project.at(program.folder).run('dist/main.js');
    if (program.runs) expect(stderr).toBe('');
    else expect(reports.join('')).toContain(`plainwire ${/code: '(\w+)'/.exec(stderr)?.[1]}`);
  });
});
