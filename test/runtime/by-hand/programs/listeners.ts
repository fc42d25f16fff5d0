import { Container } from 'plainwire';
export class Emitter {
  listeners: object[] = [];
  constructor(readonly options?: { captureRejections?: boolean }) {}
}
export class DomainEvents extends Emitter {}
export interface Listener {
  on(): void;
}
export class Mails implements Listener {
  constructor(events: DomainEvents) {
    events.listeners.push(this);
  }
  on() {}
}
export class Audit implements Listener {
  constructor(
    events: DomainEvents,
    readonly all: () => Listener[],
  ) {
    events.listeners.push(this);
  }
  on() {}
}
export class Boot {
  constructor(
    readonly events: DomainEvents,
    ...listeners: Listener[]
  ) {
    Object.assign(this, { listeners });
  }
}
export function byHand() {
  const events = new DomainEvents();
  return new Boot(events, new Audit(events, () => []), new Mails(events));
}
export const wired = () => new Container().get(Boot);
