import type { Mailer } from './Mailer.js';

export class SpyMailer implements Mailer {
  via = 'spy';
}
