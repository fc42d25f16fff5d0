import { Container } from 'plainwire';
export interface LoadAccount {
  load(): void;
}
export interface SaveAccount {
  save(): void;
}
export interface SendMoney {
  send(): void;
}
export type Clock = { now(): number };
export class SystemClock implements Clock {
  now() {
    return 0;
  }
}
export class AccountAdapter implements LoadAccount, SaveAccount {
  constructor(
    readonly clock: Clock,
    readonly table: string,
  ) {}
  load() {}
  save() {}
}
export class SendMoneyService implements SendMoney {
  constructor(
    readonly from: LoadAccount,
    readonly to: SaveAccount,
    readonly limit = 1000,
    readonly clock?: Clock,
  ) {}
  send() {}
}
export class MoneyController {
  constructor(
    readonly useCase: SendMoney,
    readonly accounts: Pick<LoadAccount, 'load'> | null = null,
  ) {}
}
export function byHand() {
  const clock = new SystemClock();
  const accounts = new AccountAdapter(clock, 'accounts');
  return new MoneyController(new SendMoneyService(accounts, accounts, 50, clock));
}
export const wired = () =>
  new Container({ createArgs: { AccountAdapter: ['accounts'], SendMoneyService: [50] } }).get(
    'MoneyController',
  );
