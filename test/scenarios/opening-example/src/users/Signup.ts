import type { Mailer } from '../mail/Mailer.js';

export class Signup {
  constructor(private mailer: Mailer) {}
  run() { this.mailer.send('ada@example.com'); }
}
