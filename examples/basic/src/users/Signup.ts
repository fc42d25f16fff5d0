import type { Logger } from '../log/Logger.js';
import type { UserStore } from './UserStore.js';
import type { Welcome } from './Welcome.js';

export class Signup {
  constructor(
    private readonly users: UserStore,
    private readonly welcome: Welcome,
    private readonly log: Logger,
  ) {}

  run(email: string): void {
    if (this.users.add(email)) this.welcome.greet(email);
    else this.log.info(`${email} has already signed up`);
  }
}
