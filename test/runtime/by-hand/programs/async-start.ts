import { Container } from 'plainwire';
export class Steps {
  done: string[] = [];
}
export class Client {
  constructor(readonly url: string) {}
}
/** @provides */
export async function connect(steps: Steps, url: string) {
  await Promise.resolve();
  steps.done.push('connect');
  return new Client(url);
}
export interface Migration {}
/** @key users */
export class AddUsers implements Migration {
  constructor(readonly client: Client) {}
  /** @init */
  async run(steps: Steps) {
    await Promise.resolve();
    steps.done.push('migrate');
  }
}
export class Server {
  seen: string[];
  constructor(readonly deps: { client: Client; steps: Steps; migrations: Map<string, Migration> }) {
    this.seen = [...deps.steps.done];
  }
}
export async function byHand() {
  const steps = new Steps(),
    client = await connect(steps, 'pg'),
    users = new AddUsers(client);
  await users.run(steps);
  return new Server({ client, steps, migrations: new Map([['users', users]]) });
}
export const wired = () => new Container({ createArgs: { Client: ['pg'] } }).getAsync(Server);
