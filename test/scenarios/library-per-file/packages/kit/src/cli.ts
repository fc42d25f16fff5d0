import type { Mailer } from './mail/Mailer.js';

export class TerminalMailer implements Mailer {
  via = 'terminal';
}
throw new Error('the command was started');
