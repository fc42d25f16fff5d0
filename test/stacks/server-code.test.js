// What only server code asks for stays out of the browser. Each project has the same routes twice, wired by
// plainwire and by hand, each with classes of its own, and the browser must get the same of both.
import { readFileSync, readdirSync, statSync } from 'node:fs';
import { join, parse } from 'node:path';
import { expect, inject, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { Project, checkout } from '../support/project.js';
import { NO_TELEMETRY, commandOf, run } from './support.js';

const openPage = useBrowser();

/** By class: its constructor's parameters, and the same wired by hand. */
const SERVICES = {
  Currency: ['', 'new Currency()'],
  Prices: ['currency: Currency', 'new Prices(new Currency())'],
  Stripe: ['', 'new Stripe()'],
  Billing: ['gateway: Gateway, prices: Prices', 'new Billing(new Stripe(), new Prices(new Currency()))'],
  Vault: ['', 'new Vault()'],
  Audit: ['', 'new Audit()'],
};

/**
 * The files of one twin. `routes` is given `get`, which writes the expression for a service, and `imports`,
 * which writes what a file must import for those services. Each class's name ends with the twin's.
 */
function twin(name, routes, { serverFile = '' } = {}) {
  const own = (code) =>
    code.replace(/\b(Currency|Prices|Stripe|Billing|Vault|Audit|Gateway)\b/g, `$1${name}`);
  const fileOf = (service) => `${service}${service === 'Vault' ? serverFile : ''}`;
  const importsOf = (code, folder, keyword = 'import') =>
    [...new Set(code.match(/\b[A-Z]\w+/g))]
      .map((service) => `${keyword} { ${service} } from '${folder}/${fileOf(service)}';`)
      .join('\n');
  const files = { 'src/services/Gateway.ts': 'export interface Gateway { text(): string }' };
  for (const [service, [parameters]] of Object.entries(SERVICES)) {
    const needs = parameters.match(/\w+(?=:)/g) ?? [];
    files[`src/services/${fileOf(service)}.ts`] = `${importsOf(parameters, '.', 'import type')}
${service === 'Stripe' ? "import type { Gateway } from './Gateway';" : ''}
export class ${service} ${service === 'Stripe' ? 'implements Gateway' : ''} {
  constructor(${parameters.replace(/\w+:/g, 'readonly $&')}) {}
  text() { return ['code of ${service}', ${needs.map((need) => `this.${need}.text()`)}].join(', '); }
}`;
  }
  const isWired = name === 'Wired';
  const get = (service) => (isWired ? `app.get('${service}')` : SERVICES[service][1]);
  const imports = (up, ...services) =>
    isWired
      ? `import { app } from '${up}/container';`
      : importsOf(services.map(get).join(), `${up}/services`);
  Object.assign(files, routes({ get, imports, route: name.toLowerCase() }));
  return Object.fromEntries(Object.entries(files).map(([file, text]) => [own(file), own(text)]));
}

const createProject = (files, routes, options) =>
  Project.create(
    7,
    {
      'src/globals.d.ts': null,
      'src/container.ts': "import { Container } from 'plainwire';\nexport const app = new Container();",
      ...twin('Wired', routes, options),
      ...twin('Hand', routes, options),
      ...files,
    },
    {
      compilerOptions: {
        module: 'esnext',
        moduleResolution: 'bundler',
        lib: ['es2022', 'dom'],
        jsx: 'react-jsx',
        noEmit: true,
        rootDir: undefined,
        verbatimModuleSyntax: true,
      },
    },
  );

/** The classes of each twin that the scripts in a folder so much as name. */
function sentFrom(folder) {
  const code = readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.js'))
    .map((name) => readFileSync(join(folder, name), 'utf8'))
    .join('');
  const of = (name) =>
    [...Object.keys(SERVICES), 'Gateway'].filter((service) => code.includes(service + name));
  return { wired: of('Wired'), byHand: of('Hand') };
}

const ONLY_PRICES = { wired: ['Currency', 'Prices'], byHand: ['Currency', 'Prices'] };
const PRICES = 'code of PricesWired, code of CurrencyWired';
const BILLING = `code of BillingWired, code of StripeWired, ${PRICES}`;

/** Opens a prerendered page, and waits for the text that only its script can write. `fileAt` maps a URL's path. */
async function expectInBrowser(fileAt, fromServer) {
  const { page, errors } = await openPage();
  await page.route('**/*', (route) => {
    const path = fileAt(new URL(route.request().url()).pathname);
    return statSync(path, { throwIfNoEntry: false })?.isFile() ? route.fulfill({ path }) : route.fulfill();
  });
  await page.goto('http://127.0.0.1/wired');
  await expect.poll(() => page.locator('i').textContent(), { timeout: 60_000 }).toBe(PRICES);
  expect(await page.locator('b').textContent()).toBe(fromServer);
  expect(errors).toEqual([]);
}

const reactPage = (get, fromServer) => `const [prices, setPrices] = useState('');
  useEffect(() => setPrices(${get('Prices')}.text()), []);
  return <p><b>{${fromServer}}</b><i>{prices}</i></p>;`;

test('React Router: loaders, actions, and the helpers and constants that only they use', async () => {
  // The folder's name makes these test files to plainwire, which must not matter.
  const routes = ({ get, imports, route }) => ({
    [`src/routes/test/${route}.tsx`]: `import { useEffect, useState } from 'react';
${imports('../..', 'Billing', 'Vault', 'Audit', 'Prices')}
const vault = ${get('Vault')};
function bill() { return ${get('Billing')}.text(); }
export const loader = () => bill() + ' ' + vault.text();
export async function action() { return ${get('Audit')}.text(); }
export default function Page({ loaderData }: { loaderData: string }) {
  ${reactPage(get, 'loaderData')}
}`,
  });
  const project = createProject(
    {
      'package.json': {
        name: 'app',
        type: 'module',
        dependencies: { '@react-router/node': '7', isbot: '5' },
      },
      'vite.config.js': `import { reactRouter } from '@react-router/dev/vite';
import plainwire from 'plainwire/vite';
export default { plugins: [plainwire(), reactRouter()], cacheDir: '.vite' };`,
      'react-router.config.js':
        "export default { appDirectory: 'src', prerender: ['/wired'], routeDiscovery: { mode: 'initial' } };",
      'src/routes.ts':
        "export default ['wired', 'hand'].map((path) => ({ path, file: `routes/test/${path}.tsx` }));",
      'src/root.tsx': `import { Outlet, Scripts } from 'react-router';
export default function Root() { return <html><head /><body><Outlet /><Scripts /></body></html>; }`,
    },
    routes,
    { serverFile: '.server' },
  );
  const built = await project.node(join(project.modules, '@react-router/dev/bin.js'), 'build');
  expect(built.status, built.output).toBe(0);
  expect(sentFrom(project.path('build/client'))).toEqual(ONLY_PRICES);
  await expectInBrowser(
    (path) => project.path('build/client', path === '/wired' ? 'wired/index.html' : path),
    `${BILLING} code of VaultWired`,
  );
});

test.for(['--turbopack', '--webpack'])(
  'Next.js %s: getStaticProps and getServerSideProps',
  { timeout: 240_000 },
  async (bundler) => {
    const routes = ({ get, imports, route }) => ({
      [`src/pages/${route}.tsx`]: `import { useEffect, useState } from 'react';
${imports('..', 'Billing', 'Vault', 'Prices')}
const vault = ${get('Vault')};
export const getStaticProps = () => ({ props: { text: ${get('Billing')}.text() + ' ' + vault.text() } });
export default function Page({ text }: { text: string }) {
  ${reactPage(get, 'text')}
}`,
      [`src/pages/audit/${route}.tsx`]: `${imports('../..', 'Audit')}
export async function getServerSideProps() { return { props: { text: ${get('Audit')}.text() } }; }
export default function Page({ text }: { text: string }) { return <p>{text}</p>; }`,
    });
    // No browser has this module, so a class that is left in fails the build.
    const project = createProject({}, routes);
    project.write({
      'src/services/VaultWired.ts': `import 'node:fs';\n${project.read('src/services/VaultWired.ts')}`,
      // The packages are links into the checkout, and Turbopack follows none out of its root.
      'next.config.mjs': `import withPlainwire from 'plainwire/next';
export default withPlainwire({
  turbopack: { root: ${JSON.stringify(parse(project.folder).root)} },
  typescript: { ignoreBuildErrors: true },
});`,
    });
    const NODE_OPTIONS = `--require ${JSON.stringify(join(checkout, 'test/stacks/loopback-only.cjs'))}`;
    const built = await run(project, `next build ${bundler}`, { NODE_OPTIONS });
    expect(built.status, built.output).toBe(0);
    expect(sentFrom(project.path('.next/static'))).toEqual(ONLY_PRICES);
    await expectInBrowser(
      (path) =>
        project.path('.next', path === '/wired' ? 'server/pages/wired.html' : path.replace('/_next', '')),
      `${BILLING} code of VaultWired`,
    );
  },
);

test('SvelteKit: server files, and branches that the browser never takes', async () => {
  const routes = ({ get, imports, route }) => ({
    [`src/routes/${route}/+page.server.ts`]: `${imports('../..', 'Vault')}
export const load = () => ({ vault: ${get('Vault')}.text() });`,
    [`src/routes/${route}/+page.ts`]: `import { browser } from '$app/environment';
${imports('../..', 'Audit', 'Prices')}
export const prerender = true;
export function load({ data }: { data: { vault: string } }) {
  if (browser) return { ...data, prices: ${get('Prices')}.text() };
  return { ...data, prices: ${get('Audit')}.text() };
}`,
    [`src/routes/${route}/state.svelte.ts`]: `${imports('../..', 'Stripe', 'Currency')}
export const state = $state({ id: (import.meta.env.SSR ? ${get('Stripe')} : ${get('Currency')}).text() });`,
    [`src/routes/${route}/+page.svelte`]: `<script lang="ts">
  import { state } from './state.svelte';
  ${imports('../..', 'Billing', 'Currency')}
  let { data } = $props();
  const title = import.meta.env.SSR ? ${get('Billing')}.text() : ${get('Currency')}.text();
</script>
<p {title} id={state.id}><b>{data.vault}</b><i>{data.prices}</i></p>`,
  });
  const project = createProject(
    {
      'svelte.config.js': 'export default {};',
      'vite.config.js': `import { sveltekit } from '@sveltejs/kit/vite';
import plainwire from 'plainwire/vite';
export default { plugins: [plainwire(), sveltekit()], cacheDir: '.vite' };`,
      'src/app.html': '<html><head>%sveltekit.head%</head><body><div>%sveltekit.body%</div></body></html>',
    },
    routes,
    { serverFile: '.server' },
  );
  const built = await run(project, 'vite build');
  expect(built.status, built.output).toBe(0);
  const output = project.at('.svelte-kit/output');
  expect(sentFrom(output.path('client'))).toEqual(ONLY_PRICES);
  expect(output.read('prerendered/pages/wired.html')).toContain(BILLING);
  await expectInBrowser(
    (path) => output.path(path === '/wired' ? 'prerendered/pages/wired.html' : `client${path}`),
    'code of VaultWired',
  );
});

test('TanStack Start: server functions, server routes and code for one side only', async () => {
  // A server function becomes a module apart from the route, and must still see what the route has aliased.
  const routes = ({ get, imports, route }) => ({
    [`src/routes/${route}.tsx`]: `import { createFileRoute } from '@tanstack/react-router';
import { createIsomorphicFn, createServerFn } from '@tanstack/react-start';
import { useEffect, useState } from 'react';
${imports('..', 'Billing', 'Vault', 'Audit', 'Prices', 'Currency')}
const bill = createServerFn().handler(() => ${get('Billing')}.text());
const either = createIsomorphicFn()
  .server(() => ${get('Vault')}.text())
  .client(() => ${get('Currency')}.text());
const audit = createServerFn().handler(() => ${route === 'wired' ? "app.get<any>('Trail')" : get('Audit')}.text());
async function POST() {
  ${route === 'wired' ? "app.alias('Trail', 'Audit');" : ''}
  return new Response(await audit());
}
export const Route = createFileRoute('/${route}')({
  server: { handlers: { POST } },
  loader: async () => (await bill()) + ' ' + either(),
  component: Page,
});
function Page() {
  ${reactPage(get, 'Route.useLoaderData()')}
}`,
  });
  const project = createProject(
    {
      'vite.config.js': `import { tanstackStart } from '@tanstack/react-start/plugin/vite';
import plainwire from 'plainwire/vite';
export default { plugins: [plainwire(), tanstackStart()], cacheDir: '.vite' };`,
      'src/router.ts': `import { createRouter } from '@tanstack/react-router';
import { routeTree } from './routeTree.gen';
export const getRouter = () => createRouter({ routeTree });`,
      'src/routes/__root.tsx': `import { Outlet, Scripts, createRootRoute } from '@tanstack/react-router';
export const Route = createRootRoute({
  component: () => <html><head /><body><Outlet /><Scripts /></body></html>,
});`,
      'render.js': `import { writeFileSync } from 'node:fs';
import server from './dist/server/server.js';
const request = async (method) => (await server.fetch(new Request('http://127.0.0.1/wired', { method }))).text();
console.log(await request('POST'));
writeFileSync('dist/client/wired.html', await request('GET'));
process.exit();`,
    },
    routes,
    { serverFile: '.server' },
  );
  // It needs a later Node than plainwire does.
  const [{ node }] = inject('nodes');
  const built = await project.exec(node, [commandOf(project, 'vite')[1], 'build'], NO_TELEMETRY);
  expect(built.status, built.output).toBe(0);
  expect(sentFrom(project.path('dist/client'))).toEqual(ONLY_PRICES);
  expect((await project.exec(node, ['render.js'])).output).toBe('code of AuditWired\n');
  await expectInBrowser(
    (path) => project.path('dist/client', path === '/wired' ? 'wired.html' : path),
    `${BILLING} code of VaultWired`,
  );
});
