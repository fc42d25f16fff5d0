import type { Config } from './Config.js';
import type { Mailer } from './Mailer.js';

export class SmtpMailer implements Mailer {
  via = 'smtp';
  constructor(
    readonly host: string,
    readonly config: Config,
  ) {}
}
