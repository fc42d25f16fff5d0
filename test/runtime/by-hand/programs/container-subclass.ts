import { Container } from 'plainwire';
export interface Transport {}
export class Tcp implements Transport {
  constructor(readonly port: number) {}
}
export class Udp implements Transport {}
export class Node {
  constructor(
    readonly transport: Transport,
    readonly name: string,
  ) {}
}
class Base extends Container {
  constructor(port: number) {
    super({ aliases: { Transport: 'Tcp' }, createArgs: { Tcp: [port] } });
  }
}
class Kernel extends Base {
  #name = 'n1';
  constructor() {
    super(80);
    this.singleton(Node, (c) => new Node(c.get('Transport') as Transport, this.#name));
  }
  get node() {
    return this.get(Node);
  }
  service<T>(type: new (...args: any[]) => T) {
    return this.get(type) as T;
  }
}
export class Monitor {
  constructor(
    readonly node: Node,
    readonly all: Transport[],
  ) {}
}
export function byHand() {
  const tcp = new Tcp(80),
    node = new Node(tcp, 'n1');
  return [node, new Monitor(node, [tcp, new Udp()])];
}
export function wired() {
  const kernel = new Kernel();
  return [kernel.node, kernel.service(Monitor)];
}
