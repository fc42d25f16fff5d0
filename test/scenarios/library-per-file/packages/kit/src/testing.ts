import type { Mailer } from './mail/Mailer.js';

export class FakeMailer implements Mailer {
  via = 'fake';
}
