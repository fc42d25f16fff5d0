import { Container, token, wire } from 'plainwire';
export class Connection {
  constructor(readonly url: string) {}
}
export type WriteDb = Connection;
export type ReadDb = Connection;
export class Reports {
  constructor(
    readonly deps: { read: ReadDb; write: WriteDb },
    readonly later: () => ReadDb,
    readonly soon: Promise<WriteDb>,
    readonly maybe?: ReadDb,
  ) {}
}
const both = (write: WriteDb, read: ReadDb) => ({ write, read });
const used = async (it: Reports, pair: object) => [it.deps, it.later(), await it.soon, it.maybe, pair];
export function byHand() {
  const write = new Connection('w'),
    read = new Connection('r');
  return used(new Reports({ read, write }, () => read, Promise.resolve(write), read), both(write, read));
}
export function wired() {
  const app = new Container()
    .singleton(token<WriteDb>(), () => new Connection('w'))
    .singleton(token<ReadDb>(), () => new Connection('r'));
  return used(app.get(Reports), wire(both)(app));
}
