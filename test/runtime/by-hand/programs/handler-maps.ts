import { Container, token } from 'plainwire';
export interface Command {
  run(): void;
}
/** @key add */
export class Add implements Command {
  run() {}
}
/** @key rm */
export class Remove implements Command {
  run() {}
}
export class FakeRemove {
  run() {}
}
/** @key help */
export class Help implements Command {
  constructor(readonly others: Record<string, Command>) {}
  run() {}
}
export class Cli {
  constructor(
    readonly commands: Map<string, Command>,
    readonly list: Command[],
  ) {}
}
export function byHand() {
  const add = new Add(),
    rm = new FakeRemove(),
    help = new Help(Object.assign(Object.create(null), { add, rm }));
  return new Cli(
    new Map<string, Command>([
      ['add', add],
      ['help', help],
      ['rm', rm],
    ]),
    [add, help, rm],
  );
}
export const wired = () => new Container().set(Remove, new FakeRemove()).get(token<Cli>());
