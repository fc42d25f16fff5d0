import assert from 'node:assert/strict';
import { test } from 'node:test';
import { token } from 'plainwire';
import { createApp } from '../src/app.js';
import type { Caller } from '../src/Caller.js';
import type { Clock } from '../src/Clock.js';
import { Notes } from '../src/Notes.js';

process.env.DATABASE = 'memory://';

test("a note has the clock's time, and only its author sees it", async () => {
  const noon = new Date('2030-01-01T12:00:00Z');
  await using app = createApp();
  app.set(token<Clock>(), { now: () => noon });
  const notesOf = (user: string) => app.createScope().set(token<Caller>(), { user }).getAsync(Notes);

  const [ada, bob] = await Promise.all([notesOf('ada'), notesOf('bob')]);
  await ada.add('Buy milk');

  assert.deepEqual(await ada.list(), [{ id: 1, author: 'ada', text: 'Buy milk', written: noon }]);
  assert.deepEqual(await bob.list(), []);
});
