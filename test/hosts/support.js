export const SERVICES = {
  'src/Mailer.ts': 'export interface Mailer { send(): string }',
  'src/Smtp.ts': `import type { Mailer } from './Mailer.js';
export class Smtp implements Mailer { send() { return 'smtp'; } }`,
  'src/Signup.ts': `import type { Mailer } from './Mailer.js';
export class Signup { constructor(readonly mailer: Mailer) {} run() { return this.mailer.send(); } }`,
};

export const REGISTER = ['--import', 'plainwire/register'];
