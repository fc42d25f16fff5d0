// Runs examples/server and the recipes of docs/servers.md, over loopback.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { Project, checkout } from '../support/project.js';

const until = (check) => vi.waitFor(check, { timeout: 100_000, interval: 20 });

/** Resolves once the server has printed its address. */
async function start(project, args, env) {
  const child = spawn(process.execPath, args, {
    cwd: project.folder,
    env: { ...process.env, PORT: '0', ...env },
  });
  onTestFinished(() => child.kill('SIGKILL'));
  const server = { child, stdout: '', stderr: '', closed: once(child, 'close') };
  for (const stream of ['stdout', 'stderr']) child[stream].on('data', (data) => (server[stream] += data));
  await until(() => expect(child.exitCode !== null || server.stdout.includes('\n')).toBe(true));
  server.url = /http:\/\/127\.0\.0\.1:\d+/.exec(server.stdout)?.[0];
  expect(server.url, server.stderr).toBeDefined();
  return server;
}

describe('the example', () => {
  let project;
  let scripts;
  const argumentsOf = (script) => scripts[script].split(' ').slice(1);
  beforeAll(async () => {
    project = new Project(7).copy(join(checkout, 'examples/server'));
    ({ scripts } = JSON.parse(project.read('package.json')));
    expect(await project.plainwire(...argumentsOf('prestart'))).toMatchObject({ status: 0, output: '' });
  });

  test('serves concurrent callers, finishes a request on SIGTERM, and keeps its data', async () => {
    const env = { HOST: '127.0.0.1', DATABASE: project.path('data') };
    let server = await start(project, argumentsOf('start'), env);
    const headersOf = (user) => ({ 'x-user': user, 'content-type': 'application/json' });
    const post = (user, note) =>
      fetch(`${server.url}/notes`, { method: 'POST', headers: headersOf(user), body: JSON.stringify(note) });
    const notesOf = async (user) => {
      const notes = await (await fetch(`${server.url}/notes`, { headers: headersOf(user) })).json();
      return notes.map((note) => `${note.author}: ${note.text}`).sort();
    };

    const users = Array.from({ length: 20 }, (_, at) => `user${at}`);
    const texts = (user) => ['a', 'b', 'c'].map((letter) => `${letter} of ${user}`);
    const responses = await Promise.all(
      users.flatMap((user) => texts(user).map((note) => post(user, { text: note }))),
    );
    expect(responses.map(({ status }) => status)).toEqual(Array(60).fill(201));
    expect(await Promise.all(users.map(notesOf))).toEqual(
      users.map((user) => texts(user).map((note) => `${user}: ${note}`)),
    );
    expect([(await post('ada', {})).status, (await fetch(`${server.url}/notes`)).status]).toEqual([400, 400]);

    // "continue" shows that the server has taken the request; the body follows only after the signal.
    const slow = request(`${server.url}/notes`, {
      method: 'POST',
      headers: { ...headersOf('late'), expect: '100-continue' },
    });
    await once(slow, 'continue');
    server.child.kill('SIGTERM');
    await until(() => expect(server.stdout).toContain('Stopping'));
    slow.end('{"text":"just in time"}');
    const [response] = await once(slow, 'response');
    expect([response.statusCode, JSON.parse(await text(response)).text]).toEqual([201, 'just in time']);
    expect(await server.closed).toEqual([0, null]);
    expect([server.stdout, server.stderr]).toEqual([
      `[Server] Listening on ${server.url}\n[Server] Stopping\n[openDatabase] Closed\n`,
      '',
    ]);

    server = await start(project, argumentsOf('start'), env);
    expect(await notesOf('late')).toEqual(['late: just in time']);
  });

  test('refuses a bad PORT before it opens the database', async () => {
    const { status, stdout, stderr } = await project.exec(process.execPath, argumentsOf('start'), {
      PORT: 'eighty',
    });
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr).toMatch(/PORT.*\n.*a number/);
    expect(stderr).not.toContain('eighty');
  });

  test('passes its own test', async () => {
    expect(await project.node(...argumentsOf('test'))).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/pass 1\n/),
    });
  });
});

describe('the recipes', () => {
  let project;
  beforeAll(async () => {
    const page = readFileSync(join(checkout, 'docs/servers.md'), 'utf8');
    const blocks = page.matchAll(/^```ts tested-by=servers\n\/\/ (\S+)\n([\s\S]*?)^```$/gm);
    project = Project.create(7, Object.fromEntries([...blocks].map(([, name, code]) => [name, code])), {
      compilerOptions: { types: ['node'], lib: ['es2022', 'esnext.disposable'] },
    });
    expect(await project.plainwire('build')).toMatchObject({ status: 0, output: '' });
  });

  test.each(['fastify', 'express', 'hono'])(
    '%s gives each request a scope, and disposes it',
    async (name) => {
      const server = await start(project, [`dist/${name}.js`]);
      const callers = Array.from({ length: 40 }, (_, at) => `caller${at}`);
      const greet = (caller) => fetch(`${server.url}/hello/${caller}`);
      const greetings = await Promise.all(callers.map(async (caller) => (await greet(caller)).text()));
      expect(greetings).toEqual(callers.map((caller) => `Hello, ${caller}`));
      expect((await greet('nobody')).status).toBe(500);
      const disposed = [...callers, 'nobody'].map((caller) => `done with ${caller}`).sort();
      await until(() => expect(server.stdout.match(/^done with .*/gm)?.sort()).toEqual(disposed));
    },
  );
});
