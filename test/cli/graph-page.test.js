// The HTML graph, in Chromium with no network.
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { Project } from '../support/project.js';

const HOSTILE = [
  '</script><script>document.title = "taken"</script>',
  '<img src=x onerror="document.title = 1">',
  '<!--<script',
  'constructor',
  '__proto__',
  '100% #a/b',
];

const SMALL = `import { Container } from 'plainwire';
/** @transient */
class Logger {}
/** @scoped */
class Session {}
class Smtp { constructor(host: string, log: Logger) {} }
class Signup { constructor(mailer: Smtp, session: Session) {} }
export const app = new Container().autoRegister(Signup).singleton('db', () => 1);
for (const name of ${JSON.stringify(HOSTILE)}) app.set(name, 1);`;

/** Fifty folders of ten classes. Each folder needs the logger and an earlier folder. */
function largeApp() {
  const files = { 'src/core/core.ts': 'export class Logger {}\nexport interface Controller {}' };
  for (let area = 0; area < 50; area++) {
    const parts = Array.from({ length: 8 }, (_, part) => `Part${part}`);
    files[`src/area${area}/area.ts`] = `import type { Controller, Logger } from '../core/core.js';
      ${area ? `import type { Service as Other } from '../area${area >> 1}/area.js';` : 'type Other = Logger;'}
      ${parts.map((part) => `export class ${part} { constructor(log: Logger) {} }`).join('\n')}
      export class Service { constructor(other: Other, ${parts.map((part) => `my${part}: ${part}`)}) {} }
      export class Routes implements Controller { constructor(service: Service${area === 7 ? ', limit: number' : ''}) {} }`;
  }
  files['src/app.ts'] = `import { Container } from 'plainwire';
    import type { Controller } from './core/core.js';
    class Router { constructor(controllers: Controller[]) {} }
    export const app = new Container().autoRegister(Router);`;
  return files;
}

const openPage = useBrowser();

async function pageFor(files) {
  const project = Project.create(7, files);
  const { stdout, stderr } = await project.plainwire('graph', 'src/app.ts', '--format', 'html');
  expect(stderr).toBe('');
  const { page, errors } = await openPage({ offline: true, viewport: { width: 1400, height: 900 } });
  page.on('request', (request) => {
    if (!/^data:|graph\.html$/.test(request.url())) errors.push(`requested ${request.url()}`);
  });
  await page.goto(pathToFileURL(project.write({ 'graph.html': stdout }).path('graph.html')).href);
  const node = (name) => page.locator('.node').filter({ has: page.getByText(name, { exact: true }) });
  return {
    page,
    errors,
    node,
    names: (selector = '.node') => page.locator(`${selector} .name`).allTextContents(),
    fillOf: (name) =>
      node(name)
        .locator('rect')
        .evaluate((box) => getComputedStyle(box).fill),
  };
}

/** Every box is inside the window, large enough to read, and clear of the others. */
async function expectReadable(page) {
  const boxes = await page.$$eval('.node rect', (all) =>
    all.map((box) => box.getBoundingClientRect().toJSON()),
  );
  const overlap = (a, b) =>
    a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  expect(boxes.filter((a) => boxes.some((b) => overlap(a, b)))).toEqual([]);
  expect(
    boxes.filter(({ left, right, top, bottom }) => left < 300 || right > 1400 || top < 0 || bottom > 900),
  ).toEqual([]);
  expect(boxes[0].height).toBeGreaterThan(22);
}

const isRed = (colour) => {
  const [red, green, blue] = colour.match(/\d+/g).map(Number);
  return red - green > 80 && red - blue > 80;
};

test('a small graph shows every service, with colours, search and any name as text', async () => {
  const { page, errors, node, names, fillOf } = await pageFor({ 'src/app.ts': SMALL });
  expect((await names()).sort()).toEqual(['Logger', 'Session', 'Signup', 'Smtp', 'db', ...HOSTILE].sort());
  await expectReadable(page);
  const fills = await Promise.all(['db', 'Session', 'Logger', 'constructor', 'Smtp'].map(fillOf));
  expect(new Set(fills).size).toBe(5);
  expect(fills.map(isRed)).toEqual([false, false, false, false, true]);
  expect(await fillOf('Signup')).toBe(await fillOf('Session'));
  expect(await node('db').textContent()).toContain('opaque');

  await page.fill('#search', 'sIGN');
  expect(await names('.node:not(.dim)')).toEqual(['Signup']);
  for (const name of HOSTILE) {
    await page.fill('#search', name);
    await page.press('#search', 'Enter');
    expect(await names()).toEqual([name]);
  }
  expect(await page.title()).toBe('src/app.ts · plainwire');

  await page.click('#all');
  const before = await node('Smtp').boundingBox();
  await page.mouse.move(before.x + 5, before.y + 5);
  await page.mouse.down();
  await page.mouse.move(before.x + 55, before.y + 5, { steps: 2 });
  await page.mouse.up();
  expect((await node('Smtp').boundingBox()).x).toBeCloseTo(before.x + 50, 0);
  await page.mouse.wheel(0, -200);
  await expect
    .poll(async () => (await node('Smtp').boundingBox()).width, { timeout: 30_000 })
    .toBeGreaterThan(before.width * 1.2);
  await page.click('#fit');
  expect((await node('Smtp').boundingBox()).x).toBeCloseTo(before.x, 0);
  expect(errors).toEqual([]);
});

test('a graph of 500 services opens on its folders, and each step into it can be read', async () => {
  const { page, errors, node, names, fillOf } = await pageFor(largeApp());
  expect(await page.textContent('header')).toContain('502 services, 1 fault');
  expect(await names()).toHaveLength(52);
  expect(await names('.node.fault')).toEqual(['area7']);
  await expectReadable(page);

  await node('area7').click();
  expect(await names()).toEqual(expect.arrayContaining(['area7.Part0', 'area3.Service', 'core.Logger']));
  await expectReadable(page);

  await page.click('.problem');
  expect(await names()).toEqual(expect.arrayContaining(['Router', 'area7.Routes']));
  expect(isRed(await fillOf('area7.Routes'))).toBe(true);

  await page.fill('#search', 'logger');
  await page.press('#search', 'Enter');
  expect(await page.textContent('#list')).toContain('Needed by (401)');
  await expectReadable(page);

  await page.goBack();
  await expect.poll(() => names('.node.chosen'), { timeout: 30_000 }).toEqual(['area7.Routes']);
  await page.click('#all');
  expect(await names()).toHaveLength(502);
  expect(errors).toEqual([]);
});
