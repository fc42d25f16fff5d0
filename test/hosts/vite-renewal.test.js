// When Vite's dev server makes a container anew, and when it leaves one alone.
import { mkdirSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, onTestFinished, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { pluginFor } from '../support/bundlers.js';
import { PATIENCE } from '../support/processes.js';
import { Project } from '../support/project.js';

const require = createRequire(import.meta.url);

/** Its `id` tells one run of the module from the next. */
const CONTAINER = `import { Container } from 'plainwire';
export const app = new Container();
export const id = Math.random();`;

const service = (name, text) => `export class ${name} { text = '${text}'; }`;

async function serve(project, server) {
  const vite = await require('vite').createServer({
    root: project.folder,
    configFile: false,
    logLevel: 'silent',
    cacheDir: '.vite',
    optimizeDeps: { noDiscovery: true },
    plugins: [pluginFor(project, 'vite')],
    server,
  });
  onTestFinished(() => vite.close());

  /** Writes one file, once Vite watches it. */
  async function save(name, text) {
    const [, folder, base] = /^(.*)\/(.*)$/.exec(project.path(name));
    await expect.poll(() => vite.watcher.getWatched()[folder], PATIENCE).toContain(base);
    // Vite's watcher drops a change that follows another to the same file within 50 ms.
    await setTimeout(150);
    project.write({ [name]: text });
  }
  return { vite, save };
}

describe('on the server', () => {
  async function serveRoute(files) {
    const project = Project.create(7, { 'src/container.ts': CONTAINER, ...files });
    mkdirSync(project.path('node_modules'));
    if (project.has('kit')) symlinkSync(project.path('kit'), project.path('node_modules/kit'), 'junction');
    const { vite, save } = await serve(project, { middlewareMode: true, ws: false });
    const load = (name) => vite.ssrLoadModule(`/src/${name}.ts`);
    const expectText = (text) => expect.poll(async () => (await load('route')).GET(), PATIENCE).toBe(text);
    return { save, expectText, idOf: async (name) => (await load(name)).id };
  }

  test('only the container that holds the service is renewed, and not for an edit to a file that asks', async () => {
    const route = (more) => `import { app } from './container.js';
export const GET = () => app.createScope().get('Cart').text + ${more};`;
    const { save, expectText, idOf } = await serveRoute({
      'src/Cart.ts': service('Cart', 'cart'),
      'src/Tax.ts': service('Tax', ' tax'),
      'src/Job.ts': service('Job', 'job'),
      'src/route.ts': route("''"),
      'src/other.ts': CONTAINER,
      'src/jobs.ts': "import { app } from './other.js';\nexport const id = app.get('Job').text;",
    });
    await expectText('cart');
    const [id, otherId] = [await idOf('container'), await idOf('other')];
    expect(await idOf('jobs')).toBe('job');

    await save('src/route.ts', route("'!'"));
    await expectText('cart!');
    await save('src/route.ts', route("app.get('Tax').text"));
    await expectText('cart tax');
    expect(await idOf('container')).toBe(id);

    await save('src/Cart.ts', service('Cart', 'basket'));
    await expectText('basket tax');
    expect(await idOf('other')).toBe(otherId);
  });

  test('it follows a file that configures it, a text that a service imports, and a linked package', async () => {
    const setUp = (name) => `import { app } from './container.js';
app.setCreateArgs({ Greeter: { name: '${name}' }, Mark: [] });`;
    const { save, expectText } = await serveRoute({
      'kit/package.json': { name: 'kit', type: 'module', exports: './index.js' },
      'kit/index.js': service('Mark', '!'),
      'kit/index.d.ts': 'export class Mark { text: string }',
      'src/word.txt': 'Hello',
      'src/Greeter.ts': `import type { Mark } from 'kit';
import word from './word.txt?raw';
export class Greeter {
  text: string;
  constructor(name: string, mark: Mark) { this.text = word + ' ' + name + mark.text; }
}`,
      'src/set-up.ts': setUp('Ada'),
      'src/route.ts': `import './set-up.js';
import { app } from './container.js';
export const GET = () => app.get('Greeter').text;`,
    });
    await expectText('Hello Ada!');
    await save('src/set-up.ts', setUp('Bo'));
    await expectText('Hello Bo!');
    await save('src/word.txt', 'Bye');
    await expectText('Bye Bo!');
    await save('kit/index.js', service('Mark', '?'));
    await expectText('Bye Bo?');
  });

  test('a container that a function makes is renewed for a call that cannot be traced to it', async () => {
    const { save, expectText } = await serveRoute({
      'src/container.ts': `import { Container } from 'plainwire';
export const createContext = () => ({ services: [new Container()] });`,
      'src/context.ts':
        "import { createContext } from './container.js';\nexport const context = createContext();",
      'src/Cart.ts': service('Cart', 'cart'),
      'src/route.ts': `import { context } from './context.js';
export const GET = () => context.services.map((app) => app.get('Cart').text).join();`,
    });
    await expectText('cart');
    await save('src/Cart.ts', service('Cart', 'basket'));
    await expectText('basket');
  });

  test('it is renewed though a request read the change before the watcher told of it', async () => {
    const sink = (name) => `import type { Sink } from './Sink.js';\nexport class ${name} implements Sink {}`;
    const route =
      "import { app } from './container.js';\nexport const GET = () => app.get('Sinks').all.length;";
    const project = Project.create(7, {
      'src/container.ts': CONTAINER,
      'src/Sink.ts': 'export interface Sink {}\nexport class Sinks { constructor(readonly all: Sink[]) {} }',
      'src/Log.ts': sink('Log'),
      'src/route.ts': route,
    });
    const { vite } = await serve(project, { middlewareMode: true, ws: false, watch: null });
    const count = async () => (await vite.ssrLoadModule('/src/route.ts')).GET();
    expect(await count()).toBe(1);
    project.write({ 'src/Net.ts': sink('Net'), 'src/route.ts': `${route} // edited` });
    await vite.environments.client.transformRequest('/src/route.ts');
    vite.watcher.emit('add', project.path('src/Net.ts'));
    vite.watcher.emit('change', project.path('src/route.ts'));
    await expect.poll(count, PATIENCE).toBe(2);
  });

  test('one that is kept on globalThis lives on, without the classes that were deleted', async () => {
    const { save, expectText, idOf } = await serveRoute({
      'src/container.ts': `import { Container } from 'plainwire';
export const app: Container = ((globalThis as any).keptApp ??= new Container());`,
      'src/Sink.ts': 'export interface Sink {}\nexport class Sinks { constructor(readonly all: Sink[]) {} }',
      'src/Log.ts': "import type { Sink } from './Sink.js';\nexport class Log implements Sink {}",
      'src/Net.ts': "import type { Sink } from './Sink.js';\nexport class Net implements Sink {}",
      'src/page.ts': "import { app } from './container.js';\nexport const id = app.make('Sinks').all.length;",
      'src/route.ts':
        "import { app } from './container.js';\nexport const GET = () => app.make('Sinks').all.length;",
    });
    onTestFinished(() => void delete globalThis.keptApp);
    expect(await idOf('page')).toBe(2);
    await expectText(2);
    await save('src/Net.ts', null);
    await expectText(1);
  });
});

describe('in the browser', () => {
  const openPage = useBrowser();

  test("the container is renewed without a reload, and outlives edits to a view and to the server's classes", async () => {
    const view = (mark) => `import { app, id } from './container.js';
document.body.textContent = app.get('Cart').text + '${mark}';
document.title = String(id);
import.meta.hot.accept();`;
    // As React's plugin treats a file that turns out to hold more than components.
    const label = (text) => `export const LABEL = '${text}';
import.meta.hot.accept(() => import.meta.hot.invalidate());`;
    const cart = (text) =>
      `import { LABEL } from './label.js';\nexport class Cart { text = '${text} ' + LABEL; }`;
    const project = Project.create(7, {
      'index.html':
        '<link rel="icon" href="data:,"><body><script type="module" src="/src/view.ts"></script></body>',
      'src/container.ts': CONTAINER,
      'src/view.ts': view(''),
      'src/label.ts': label('red'),
      'src/Cart.ts': cart('cart'),
      'src/Billing.ts': service('Billing', 'secret'),
      'src/route.ts':
        "import { app } from './container.js';\nexport const GET = () => app.get('Billing').text;",
    });
    const { vite, save } = await serve(project, { host: '127.0.0.1', port: 0, fs: { strict: false } });
    await vite.listen();
    const billing = async () => (await vite.ssrLoadModule('/src/route.ts')).GET();
    expect(await billing()).toBe('secret');

    const { page, errors } = await openPage();
    onTestFinished(() => page.close());
    const requested = [];
    page.on('request', (request) => requested.push(new URL(request.url()).pathname));
    await page.goto(vite.resolvedUrls.local[0]);
    const expectText = (text) => expect.poll(() => page.locator('body').textContent(), PATIENCE).toBe(text);
    await expectText('cart red');
    await expect.poll(() => vite.ws.clients.size, PATIENCE).toBe(1);
    const id = await page.title();

    await save('src/Billing.ts', service('Billing', 'changed'));
    await expect.poll(billing, PATIENCE).toBe('changed');
    await save('src/view.ts', view('!'));
    await expectText('cart red!');
    expect(await page.title()).toBe(id);

    await save('src/Cart.ts', cart('basket'));
    await expectText('basket red!');
    await save('src/label.ts', label('blue'));
    await expectText('basket blue!');
    expect(requested.filter((path) => path === '/' || path.includes('Billing'))).toEqual(['/']);
    expect(errors).toEqual([]);
  });
});
