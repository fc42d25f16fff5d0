// examples/browser, in real Chromium.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { PATIENCE, startNode } from '../support/processes.js';
import { Project, checkout } from '../support/project.js';

const openPage = useBrowser();

const copyExample = () => new Project(7).copy(join(checkout, 'examples/browser'));
const viteOf = (project) => join(project.modules, 'vite/bin/vite.js');

/** Resolves to the server's address. */
async function serve(project, command) {
  const server = startNode(project, [viteOf(project), command, '--host', '127.0.0.1', '--port', '0']);
  await expect.poll(() => server.output, PATIENCE).toMatch(/http:\S+\/\n/);
  return /http:\S+/.exec(server.output)[0];
}

const expectPanels = (page, texts) =>
  expect.poll(() => page.locator('section > *').allTextContents(), PATIENCE).toEqual(texts);

test('the minified build runs under a policy that forbids eval', async () => {
  const project = copyExample().write({
    'public/probe.js': "try { window.probe = eval('1'); } catch (error) { window.probe = error.name; }",
  });
  expect(await project.tsc()).toMatchObject({ status: 0, output: '' });
  expect(await project.node(viteOf(project), 'build')).toMatchObject({ status: 0, stderr: '' });
  const script = readdirSync(project.path('dist/assets')).find((name) => name.endsWith('.js'));
  expect(project.read(`dist/assets/${script}`)).not.toMatch(/class Notebook|Notebook ?= ?class/);

  const { page, errors } = await openPage();
  await page.goto(await serve(project, 'preview'));
  await expectPanels(page, ['', '0 notes']);
  await page.getByLabel('New note').fill('<b>Buy milk</b>');
  await page.getByRole('button', { name: 'Add' }).click();
  await expectPanels(page, ['<b>Buy milk</b>', '1 note']);
  await page.reload();
  await expectPanels(page, ['<b>Buy milk</b>', '1 note']);
  expect(errors).toEqual([]);

  // The policy is in force.
  await page.addScriptTag({ url: '/probe.js' });
  expect(await page.evaluate(() => window.probe)).toBe('EvalError');
});

test('the dev server shows a new class, a wiring fault and its repair without being asked', async () => {
  const banner = (parameter, text) => `import type { Panel } from './Panel';
export class Banner implements Panel {
  constructor(${parameter}) {}
  render() { return Object.assign(document.createElement('p'), { textContent: '${text}' }); }
}`;
  const project = copyExample();
  const { page } = await openPage();
  await page.goto(await serve(project, 'dev'));
  await expectPanels(page, ['', '0 notes']);
  project.write({ 'src/ui/Banner.ts': banner('', 'Hello') });
  await expectPanels(page, ['Hello', '', '0 notes']);
  project.write({ 'src/ui/Banner.ts': banner('text: string', 'Hello') });
  await expect
    .poll(() => page.locator('vite-error-overlay .message-body').allTextContents(), PATIENCE)
    .toEqual([expect.stringContaining('nothing provides parameter "text: string"')]);
  project.write({ 'src/ui/Banner.ts': banner('', 'Hello again') });
  await expectPanels(page, ['Hello again', '', '0 notes']);
  project.write({ 'src/ui/Banner.ts': null });
  await expectPanels(page, ['', '0 notes']);
});
