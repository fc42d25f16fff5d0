import type { Logger } from '../log/Logger.js';
import type { Mailer } from './Mailer.js';

export class SmtpMailer implements Mailer {
  constructor(
    private readonly host: string,
    private readonly log: Logger,
    private readonly port = 25,
  ) {}

  send(to: string, subject: string): void {
    this.log.info(`${this.host}:${this.port} sends "${subject}" to ${to}`);
  }
}
