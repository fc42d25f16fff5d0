// The one runner: puts a scenario folder through a build route and runs what comes out.
// CONTRIBUTING.md describes the folder's files.
import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { checkout } from './project.js';
import { COMPILER_ROUTES, HOST_ROUTES, ROUTES, SOURCE_ROUTES, compilerOf } from './routes.js';
import { layOut } from './scenario-files.js';

const SCENARIOS = join(checkout, 'test/scenarios');

const readIfPresent = (path) => (existsSync(path) ? readFileSync(path, 'utf8') : undefined);

/** Each of plainwire's diagnostics as `file(line,column): severity CODE`, whoever printed it. */
export const diagnosticsIn = (log) =>
  [
    ...log.matchAll(
      /(?:(?:^|\/|\s)((?:packages\/[^/\s]+\/)?(?:src|test)\/[^\s(]+\(\d+,\d+\)): )?(error|warning)(?: TS\d+:)? plainwire ([A-Z_]+):/gm,
    ),
  ]
    .map(([, place = '-', severity, code]) => `${place}: ${severity} ${code}`)
    .sort();

const lines = (text = '') => text.split('\n').filter(Boolean);

/** Cheap, since the container does not depend on the route. */
const MINI_ROUTE = 'source 7';

/** The two containers word an error differently: only its chain is compared. */
const withoutWording = (text) =>
  text.replace(/^Cannot (?:get|build|use) .*\n( {2}.*\n)?.*$/gm, 'an error $1');

function switchToMini(project) {
  const sources = readdirSync(project.folder, { recursive: true }).filter(
    (file) => /\.[cm]?tsx?$/.test(file) && !file.includes('node_modules'),
  );
  const importers = sources.filter((file) => project.read(file).includes("'plainwire'"));
  expect(importers).not.toEqual([]);
  for (const file of importers)
    project.write({ [file]: project.read(file).replaceAll("'plainwire'", "'plainwire/mini'") });
}

const settingsOf = (name) => JSON.parse(readIfPresent(join(SCENARIOS, name, 'scenario.json')) ?? '{}');

export async function runScenario(name, route, isMini) {
  const settings = settingsOf(name);
  const folder = join(SCENARIOS, name);
  const project = await layOut(folder, settings, compilerOf(route));
  if (isMini) switchToMini(project);
  const expectedDiagnostics = lines(readIfPresent(join(folder, 'diagnostics.txt'))).sort();
  const shouldBuild = !expectedDiagnostics.some((line) => line.includes(': error '));

  let printed = '';
  for (const entry of settings.entries ?? ['src/main.ts']) {
    const built = await (ROUTES[route] ?? SOURCE_ROUTES[route])(project, entry);
    const run = () =>
      route in SOURCE_ROUTES
        ? project.run(built.run[0], settings.env)
        : project.exec(process.execPath, built.run, settings.env);
    const ran = built.ok ? await run() : undefined;
    const log = built.buildsWhenRun ? ran.stderr : built.log;
    expect(diagnosticsIn(log), log).toEqual(expectedDiagnostics);
    for (const phrase of settings.logHas ?? []) expect(log).toContain(phrase);
    expect(
      built.ok && ran.status === 0,
      `${built.log}\n${ran?.output.replace(/^.{500,}$/gm, '…') ?? ''}`,
    ).toBe(shouldBuild);
    printed += ran?.stdout ?? '';
    // Webpack leaves dropping unused classes to its minifier, which these tests turn off.
    if (built.ok && built.run[0].startsWith('out/') && !route.startsWith('webpack')) {
      expect(
        (settings.bundleLacks ?? []).filter((phrase) => project.read(built.run[0]).includes(phrase)),
      ).toEqual([]);
    }
  }
  const expected = shouldBuild ? readFileSync(join(folder, 'expected.txt'), 'utf8') : '';
  if (isMini) expect(withoutWording(printed)).toBe(withoutWording(expected));
  else expect(printed).toBe(expected);
}

/** Declares the tests of one share of the routes, so that several workers can divide them. */
export function describeScenarios(isMine, options = {}) {
  for (const name of readdirSync(SCENARIOS).filter((entry) => !entry.includes('.'))) {
    const settings = settingsOf(name);
    // Each exception is a pattern of routes, with the reason why they cannot apply.
    const exceptions = Object.keys(settings.except ?? {}).map((pattern) => new RegExp(pattern));
    const usualRoutes = settings.dependsOnHost ? HOST_ROUTES : COMPILER_ROUTES;
    const candidates = [
      ...Object.keys(SOURCE_ROUTES),
      ...(process.env.EVERY_ROUTE ? Object.keys(ROUTES) : usualRoutes),
    ];
    const routes = candidates.filter(
      (route) => isMine(route) && !exceptions.some((pattern) => pattern.test(route)),
    );
    if (!routes[0]) continue;
    describe(name, options, () => {
      test.each(routes)('%s', (route) => runScenario(name, route));
      if (settings.mini && routes.includes(MINI_ROUTE))
        test('on plainwire/mini', () => runScenario(name, MINI_ROUTE, true));
    });
  }
}
