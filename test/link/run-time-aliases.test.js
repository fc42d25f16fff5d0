// An alias whose target is known only at run time.
import { expect, test } from 'vitest';
import { Project } from '../support/project.js';

const vault = (name, parameters = '') => `import type { Vault } from './Vault.js';
import type { Keys } from './Keys.js';
console.log('${name} loads');
export class ${name}Vault implements Vault { kind = '${name}'; constructor(${parameters}) {} }`;

test('it reaches every implementation and its needs, but no excluded file, entry point or other module', async () => {
  const project = Project.create(
    7,
    {
      'src/Vault.ts': 'export interface Vault { kind: string }',
      'src/Keys.ts': "console.log('Keys loads');\nexport class Keys {}",
      'src/Disk.ts': vault('Disk', 'keys: Keys'),
      'src/Cloud.ts': vault('Cloud'),
      'src/Draft.ts': vault('Draft'),
      'src/tool.ts': `#!/usr/bin/env node\n${vault('Tool')}`,
      'src/migrate.ts': "console.log('migrating');\nexport class Migration {}",
      'src/main.ts': `import { Container } from 'plainwire';
        console.log(new Container({ aliases: { Vault: process.argv[2]! } }).get('Vault').kind);`,
    },
    { plugin: { autoload: ['!src/Draft.ts'] } },
  );
  const build = await project.build();
  expect(build.status).toBe(0);
  expect(build.output).not.toMatch(/src\/(Disk|Cloud|Keys)/);
  const { output } = await project.node('dist/main.js', 'DiskVault');
  expect(output.trim().split('\n').sort()).toEqual(['Cloud loads', 'Disk', 'Disk loads', 'Keys loads']);
});
