// Bun measures the code that a plugin gives it, without a source map.
import { expect, test } from 'vitest';
import { Project } from '../support/project.js';
import { run } from './support.js';

test("Bun's coverage misses no generated code, and still misses the user's", async () => {
  const project = Project.create(7, {
    'preload.js': "import plainwire from 'plainwire/bun';\nBun.plugin(plainwire());",
    'bunfig.toml': '[test]\npreload = ["./preload.js"]',
    'src/Shop.ts': `class Stock {
  constructor() {}
}
/** @transient */
export class Shop {
  constructor(readonly stock?: Stock) {}
}`,
    'src/Half.ts': 'export class Half {\n  constructor() {}\n  untested() {\n    return 1;\n  }\n}',
    'src/open.ts': `import type { Container } from 'plainwire';
export const open = (app?: Container) => app?.get('Shop');`,
    'test/shop.test.ts': `import { expect, test } from 'bun:test';
import { Container } from 'plainwire';
import { Half } from '../src/Half.js';
import { open } from '../src/open.js';
test('runs', () => {
  new Half();
  expect(open()).toBeUndefined();
  expect(new Container().get('Shop').stock).toBeDefined();
});`,
  });
  const { output } = await run(project, 'bun test --coverage');
  expect(output).toMatch(/ 1 pass\n 0 fail/);
  expect(output).toMatch(/src\/Shop\.ts +\| +100\.00 \| +100\.00/);
  expect(output).toMatch(/src\/open\.ts +\| +100\.00 \| +100\.00/);
  expect(output).toMatch(/src\/Half\.ts +\| +50\.00 /);
});
