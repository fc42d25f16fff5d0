import type { Mailer } from '../mail/Mailer.js';

export class Welcome {
  constructor(
    private readonly mailer: Mailer,
    private readonly subject: string,
  ) {}

  greet(email: string): void {
    this.mailer.send(email, this.subject);
  }
}
