// Keeps the page of errors in step with the codes that exist.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');

test('docs/errors.md has a cause and a fix for each error code, and no other code', () => {
  const codes = /type ErrorCode =([^;]+);/.exec(read('runtime/core/types.ts'))[1].match(/\w+/g);
  const sections = read('docs/errors.md').split(/^## /m).slice(1);
  expect(sections.map((section) => section.split('\n')[0])).toEqual(codes);
  for (const section of sections) expect(section).toMatch(/\| Cause +\| Fix +\|\n.+\n\| \S.*\| \S.*\|/);
});
