import { Container, wire } from 'plainwire';
export class Lines implements Iterable<string> {
  *[Symbol.iterator]() {
    yield 'unrelated';
  }
}
export class Span {
  constructor(readonly seconds: number) {}
}
export interface Poller {
  hosts: Iterable<string>;
  every: Span;
}
/** @provides */
export const createPoller = (hosts: Iterable<string> = ['a'], every = new Span(5)): Poller => ({
  hosts,
  every,
});
export class Watchdog {
  settings: unknown[];
  constructor({
    poller,
    hosts = ['b'],
    grace = new Span(6),
  }: {
    poller: Poller;
    hosts?: Iterable<string>;
    grace?: Span;
  }) {
    this.settings = [poller, hosts, grace];
  }
}
const probe = (hosts: Iterable<string> = ['c'], timeout = new Span(7)) => [hosts, timeout];
export const byHand = () => [new Watchdog({ poller: createPoller() }), probe()];
export function wired() {
  const app = new Container();
  return [app.get(Watchdog), wire(probe)(app)];
}
