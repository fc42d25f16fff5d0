import { Container } from 'plainwire';
export class Socket {
  constructor(readonly id = 0) {}
}
export class Rooms {}
export class Peer {
  constructor(
    readonly rooms: Rooms,
    readonly socket: Socket,
    readonly from: string,
    readonly to: string,
    readonly muted = false,
  ) {}
}
export type PeerFactory = (socket: Socket, to: string, from: string, muted?: boolean) => Peer;
export class Call {
  constructor(readonly deps: { rooms: Rooms; topic: string }) {}
}
export class Hub {
  constructor(
    readonly peer: PeerFactory,
    readonly deps: { call: (topic: string) => Call },
  ) {}
}
const used = (hub: Hub) => [
  hub.peer(new Socket(1), 'to', 'from'),
  hub.peer(new Socket(2), 'b', 'a', true),
  hub.deps.call('x'),
];
export function byHand() {
  const rooms = new Rooms();
  return used(
    new Hub((socket, to, from, muted) => new Peer(rooms, socket, from, to, muted), {
      call: (topic) => new Call({ rooms, topic }),
    }),
  );
}
export const wired = () => used(new Container().get(Hub));
