// Container calls in the scripts of Vue and Svelte components, under Vite.
import { expect, test } from 'vitest';
import { SERVICES } from '../hosts/support.js';
import { Project } from '../support/project.js';
import { mailer, run } from './support.js';

const alone = (name) => `export class ${name} { text = '${name}'; }`;

const FILES = {
  ...SERVICES,
  'src/Header.ts': alone('Header'),
  'src/Footer.ts': alone('Footer'),
  'src/Plain.ts': alone('Plain'),
  'src/Given.ts': alone('Given'),
  'src/container.ts': "import { Container } from 'plainwire';\nexport const app = new Container();",
  'src/Setup.vue': `<!-- <script>app.get('Commented')</script> -->
<template><p>é😀 {{ text }} {{ local }}</p></template>
<script setup lang="ts" generic="T extends Array<string>">
import { app } from './container.js'
import type { Mailer } from './Mailer.js'
class Local implements Mailer { send() { return 'local' } }
const local = new Local().send()
const text: string = app.get('Signup').run()
</script>`,
  'src/Both.vue': `<script setup lang="ts">
import type { Container } from 'plainwire';
const { given } = defineProps<{ given: unknown }>();
const header = (given as Container).get('Header').text;
</script>
<script lang="ts">
import { app } from './container.js';
const footer = app.get('Footer').text;
</script>
<template><p>{{ header }} {{ footer }}</p></template>`,
  'src/Options.vue': `<script>import { app } from './container.js'; export default { data: () => app.get('Plain') } // last</script>
<template><p>{{ text }}</p></template>`,
  'src/Runes.svelte': `<script lang="ts">
  import type { Container } from 'plainwire';
  let { app }: { app: Container } = $props();
  const text = $derived(app.get('Given').text + ' ' + app.get('Signup').run());
</script>
<svelte:head>
<script type="application/ld+json">{}</script>
</svelte:head>
<p>{text}</p>`,
  'src/main.ts': `import { render } from 'svelte/server';
import { createSSRApp } from 'vue';
import { renderToString } from 'vue/server-renderer';
import Both from './Both.vue';
import { app } from './container.js';
import Options from './Options.vue';
import Runes from './Runes.svelte';
import Setup from './Setup.vue';
import raw from './Setup.vue?raw';
export async function page() {
  const parts = [render(Runes, { props: { app } }).body];
  for (const component of [Setup, Both, Options]) parts.push(await renderToString(createSSRApp(component, { given: app })));
  return parts.map((html) => html.replace(/<[^>]*>/g, '')).join('|') + (raw.includes('pw$') ? ' edited' : '');
}`,
  'svelte.config.js': 'export default {};',
  'vite.config.js': `import { svelte } from '@sveltejs/vite-plugin-svelte';
import vue from '@vitejs/plugin-vue';
import plainwire from 'plainwire/vite';
const build = { rolldownOptions: { checks: { bundlerTimings: false } } };
export default { plugins: [svelte(), vue(), plainwire()], build, logLevel: 'warn', cacheDir: '.vite' };`,
};

const page = (sender) => `Given ${sender}|é😀 ${sender} local|Header Footer|Plain`;

const createProject = (compiler) =>
  Project.create(compiler, FILES, { compilerOptions: { module: 'esnext', moduleResolution: 'bundler' } });

test.for([6, '7.0', 7])(
  'a build on TypeScript %s links each kind of script, once for each module',
  async (compiler) => {
    const project = createProject(compiler).write({
      'check.js': `import { page } from './dist/main.js';
const registry = Object.getOwnPropertySymbols(globalThis).find((key) => key.description?.includes('plainwire'));
const { revision } = globalThis[registry];
console.log(await page(), globalThis[registry].revision - revision);`,
    });
    expect(await run(project, 'vite build --ssr src/main.ts')).toMatchObject({ status: 0, output: '' });
    expect((await project.node('check.js')).output).toBe(`${page('smtp')} 0\n`);
  },
);

const MAKES = "import { Container } from 'plainwire'; const text = new Container().get('Signup').run();";

/** Each shows the text that its script got, and holds something that only looks like a script. */
const LAYOUTS = {
  'SameLine.vue': `<template>{{ text }}</template><script setup lang="ts">${MAKES}</script>`,
  'InCustomBlock.vue': `<docs>
<script setup>app.get('Documented')</script>
</docs>
<script setup>${MAKES}</script><template>{{ text }}</template>`,
  'Marked.vue': `\uFEFF<script setup>${MAKES} const pw$ = 1, pw2$All = 2;</script><template>{{ text }}</template>`,
  'AfterText.svelte': `{text}<script>${MAKES}</script>`,
  'Nested.svelte': `<div>
<script>/* for the page */</script>
</div>
<script>${MAKES}</script>{text}`,
  'Marked.svelte': `\uFEFF<script module>export const size = 1;</script><script>${MAKES}</script>{text}`,
  'Preprocessed.svelte': `<b>{text}</b><script>${MAKES}</script><style lang="odd">$ {{</style>`,
  'Shared.svelte': "<script>import { state } from './state.svelte';</script>{state.text}",
};

test('scripts are found wherever the framework finds them, and may make a container', async () => {
  const names = Object.keys(LAYOUTS);
  const shown = names.map((name, at) =>
    name.endsWith('.vue') ? `await renderToString(createSSRApp(C${at}))` : `render(C${at}).body`,
  );
  const project = createProject(7).write({
    ...Object.fromEntries(names.map((name) => [`src/${name}`, LAYOUTS[name]])),
    'src/state.svelte.ts': `${MAKES}\nexport const state = $state({ text });`,
    'svelte.config.js': "export default { preprocess: { style: () => ({ code: '' }) } };",
    'src/main.ts': `import { render } from 'svelte/server';
import { createSSRApp } from 'vue';
import { renderToString } from 'vue/server-renderer';
${names.map((name, at) => `import C${at} from './${name}';`).join('\n')}
for (const html of [${shown}]) console.log(html.replace(/<script>.*<.script>|<[^>]*>/g, '').trim());`,
  });
  project.write({
    'vite.config.js': FILES['vite.config.js'].replace(
      'plugins: [',
      "plugins: [{ name: 'docs', transform: (code, id) => (id.includes('type=docs') ? 'export default 0' : null) }, ",
    ),
  });
  expect(await run(project, 'vite build --ssr src/main.ts')).toMatchObject({ status: 0, output: '' });
  expect((await project.node('dist/main.js')).output).toBe('smtp\n'.repeat(names.length));
});

test('a fault in a component is a warning, at its place', async () => {
  const project = Project.create(7, {
    ...SERVICES,
    'vite.config.js': FILES['vite.config.js'],
    'src/main.ts': "export { default } from './Typo.vue';",
    'src/Typo.vue': `<template><p /></template>
<script setup>
import { Container } from 'plainwire';
new Container().get('Singup');
</script>`,
  });
  expect(await run(project, 'vite build --ssr src/main.ts')).toMatchObject({
    status: 0,
    output: expect.stringMatching(/src\/Typo\.vue\(4,21\): warning plainwire \w+: .*Singup/),
  });
});

test.for(['7.0', 7])(
  'the dev server on TypeScript %s follows edits to components and classes',
  async (compiler) => {
    const edits = [
      [{}, page('smtp')],
      [{ 'src/Smtp.ts': null, 'src/Ses.ts': mailer('Ses', 'ses') }, page('ses')],
      [
        {
          'src/Extra.ts': alone('Extra'),
          'src/Options.vue': FILES['src/Options.vue'].replace('Plain', 'Extra'),
        },
        page('ses').replace('Plain', 'Extra'),
      ],
      [
        {
          'src/Late.ts': alone('Late'),
          'src/New.vue': FILES['src/Options.vue'].replace('Plain', 'Late'),
          'src/Options.vue': null,
          'src/main.ts': FILES['src/main.ts'].replace('./Options', './New'),
        },
        page('ses').replace('Plain', 'Late'),
      ],
    ];
    const project = createProject(compiler).write({
      // The container outlives a reload, and would keep a singleton that it has built.
      'src/Signup.ts': FILES['src/Signup.ts'].replace('export class', '/** @transient */ export class'),
      'serve.js': `import { rmSync, writeFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { createServer } from 'vite';
const server = await createServer({ logLevel: 'silent', server: { middlewareMode: true, ws: false } });
for (const [files, expected] of ${JSON.stringify(edits)}) {
  for (const [name, text] of Object.entries(files)) text === null ? rmSync(name) : writeFileSync(name, text);
  let seen;
  for (let tries = 0; tries < 100 && seen !== expected; tries++) {
    await setTimeout(200);
    seen = await server.ssrLoadModule('/src/main.ts').then(({ page }) => page()).catch(String);
  }
  console.log(seen);
}
await server.close();`,
    });
    expect((await project.node('serve.js')).stdout).toBe(
      edits.map(([, expected]) => `${expected}\n`).join(''),
    );
  },
);
