// One project and one list of edits, which every route that keeps state between builds must follow.
import { Project } from './project.js';

const sink = (name, up = '..') => `import type { Sink } from '${up}/types.js';
export class ${name} implements Sink { label = '${name}'; }
`;

const smtp = (parameters, label) => `import type { Clock } from '../Clock.js';
import type { Mailer } from '../types.js';
import { SENDER } from '../sender.js';
export class Smtp implements Mailer {
  constructor(${parameters}) {}
  from(): string { return ${label}; }
}
`;

const types = (store) => `import type { Disk, Memory } from './stores.js';
export interface Sink { label: string }
export interface Mailer { from(): string }
export type Store = ${store};
`;

const clock = (heritage) => `import type { Sink } from './types.js';
export class Clock ${heritage} { label = 'Clock'; }
`;

const sender = (name) => `export const SENDER = '${name}';\n`;

export const CONTAINER = "import { Container } from 'plainwire';\nexport const app = new Container();\n";

/** No file imports a class but for its type, and the container has a module of its own. */
export const createApp = (compiler, config) =>
  Project.create(
    compiler,
    {
      'src/container.ts': CONTAINER,
      'src/main.ts': `import { app } from './container.js';
Object.assign(globalThis, { result: app.get('Report').text() });
`,
      'src/Report.ts': `import type { Mailer, Sink, Store } from './types.js';
export class Report {
  constructor(private mailer: Mailer, private store: Store, private sinks: Sink[]) {}
  text(): string { return [this.mailer.from(), this.store.kind, ...this.sinks.map(({ label }) => label)].join(' '); }
}
`,
      'src/types.ts': types('Memory'),
      'src/stores.ts': "export class Memory { kind = 'memory'; }\nexport class Disk { kind = 'disk'; }\n",
      'src/Clock.ts': clock(''),
      'src/mail/Smtp.ts': smtp('', 'SENDER'),
      'src/sender.ts': sender('smtp'),
      'src/sinks/Log.ts': sink('Log'),
    },
    config,
  );

/**
 * After each, the program gives `result`, or the build says something that matches `fails`.
 * One that `keepsWiring` tries only what keeps objects alive, and the next edit overwrites it.
 */
export const EDITS = [
  { name: 'the first build', files: {}, result: 'smtp memory Log' },
  { name: 'add a class', files: { 'src/sinks/Net.ts': sink('Net') }, result: 'smtp memory Log Net' },
  {
    name: 'move it to a new folder',
    files: { 'src/sinks/Net.ts': null, 'src/a/b/Net.ts': sink('Net', '../..') },
    result: 'smtp memory Net Log',
  },
  { name: 'rename it', files: { 'src/a/b/Net.ts': sink('Web', '../..') }, result: 'smtp memory Web Log' },
  {
    name: 'edit a method',
    files: { 'src/mail/Smtp.ts': smtp('', "SENDER + '2'") },
    result: 'smtp2 memory Web Log',
    keepsWiring: true,
  },
  {
    name: 'edit what a service imports',
    files: { 'src/sender.ts': sender('post') },
    result: 'post2 memory Web Log',
    keepsWiring: true,
  },
  {
    name: 'edit a constructor',
    files: { 'src/mail/Smtp.ts': smtp('private clock: Clock', "'smtp+' + this.clock.label") },
    result: 'smtp+Clock memory Web Log',
  },
  { name: 'edit a type alias', files: { 'src/types.ts': types('Disk') }, result: 'smtp+Clock disk Web Log' },
  {
    name: 'make a syntax error',
    files: {
      'src/Clock.ts': "import type { Sink } from '';\nexport class Clock { constructor(a: , { label = ",
    },
    fails: /Clock\.ts/,
  },
  {
    name: 'repair it, with an implements clause',
    files: { 'src/Clock.ts': clock('implements Sink') },
    result: 'smtp+Clock disk Clock Web Log',
  },
  {
    name: 'make an interface ambiguous',
    files: { 'src/Other.ts': smtp('', "'other'").replaceAll('../', './').replace('Smtp', 'Other') },
    fails: /plainwire AMBIGUOUS/,
  },
  {
    name: 'delete a class, and a folder',
    files: { 'src/mail/Smtp.ts': null, 'src/a': null },
    result: 'other disk Clock Log',
  },
];
