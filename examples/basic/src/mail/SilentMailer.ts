import type { Mailer } from './Mailer.js';

export class SilentMailer implements Mailer {
  send(): void {}
}
