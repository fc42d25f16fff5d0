import type { Logger } from '../Logger.js';
import type { Mailer } from './Mailer.js';

export class SmtpMailer implements Mailer {
  constructor(private host: string, private log: Logger) {}
  send(to: string) { this.log.info(`mail to ${to} through ${this.host}`); }
}

export class UnusedNeighbour { label = 'shares a file with a linked class' }
