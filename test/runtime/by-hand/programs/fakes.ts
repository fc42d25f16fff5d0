import { Container } from 'plainwire';
export interface Gateway {
  charge(): void;
}
export class Stripe implements Gateway {
  constructor(readonly key: string) {}
  charge() {}
}
export class Receipts {
  constructor(readonly host: string) {}
}
export class StubReceipts extends Receipts {}
export class Checkout {
  constructor(
    readonly gateway: Gateway,
    readonly receipts: Receipts,
  ) {}
}
const createApp = () => new Container({ createArgs: { Stripe: ['sk'], Receipts: ['smtp'] } });
export function byHand() {
  class Spy implements Gateway {
    charge() {}
  }
  return [
    new Checkout(new Spy(), new StubReceipts('smtp')),
    new Checkout(new Stripe('sk'), new Receipts('smtp')),
    new Checkout({ charge() {} }, new Receipts('smtp')),
  ];
}
export function wired() {
  class Spy {
    charge() {}
  }
  return [
    createApp().set('Gateway', new Spy()).alias(Receipts, StubReceipts).get(Checkout),
    createApp().get(Checkout),
    createApp()
      .set(Stripe, { charge() {} } as Stripe)
      .get(Checkout),
  ];
}
