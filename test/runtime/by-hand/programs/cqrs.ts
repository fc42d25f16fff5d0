import { Container } from 'plainwire';
export class Open {
  open = 1;
}
export class Close {
  close = 1;
}
export class Balance {
  of = 1;
}
export interface Handler<C, R = void> {
  handle(command: C): R;
}
export class Events {}
export abstract class BaseHandler<C> implements Handler<C> {
  constructor(readonly events: Events) {}
  handle(_command: C) {}
}
export class OpenHandler extends BaseHandler<Open> {}
export class CloseHandler extends BaseHandler<Close> {}
export class BalanceHandler implements Handler<Balance, number> {
  handle() {
    return 0;
  }
}
export class Logged<C> implements Handler<C> {
  constructor(readonly inner: Handler<C>) {}
  handle() {}
}
export class CommandBus {
  constructor(
    readonly all: Handler<any, any>[],
    readonly open: Handler<Open>,
    readonly balance: Handler<Balance, number>,
  ) {}
}
export function byHand() {
  const events = new Events(),
    open = new OpenHandler(events),
    balance = new BalanceHandler();
  return new CommandBus([balance, new CloseHandler(events), open], open, balance);
}
export const wired = () => new Container().get(CommandBus);
