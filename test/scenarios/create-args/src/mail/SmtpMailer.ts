import type { Logger } from '../Logger.js';
import type { Mailer } from './Mailer.js';

export class SmtpMailer implements Mailer {
  constructor(public host: string, public log: Logger, public port = 25) {}
}
