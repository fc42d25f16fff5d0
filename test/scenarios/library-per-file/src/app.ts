import { Handler } from 'kit';
import type { Config, Logger, MailConfig, Mailer, Repo, Session, Store, Theme } from 'kit';
import type { Door, Vault } from 'sealed';

export class User {
  user = true;
}
export class Order {
  order = true;
}
export class UserStore implements Store<User> {
  all = [new User()];
}
export class OrderStore implements Store<Order> {
  all = [new Order()];
}
export class Shop {
  constructor(
    readonly users: Repo<User>,
    readonly orders: Repo<Order>,
  ) {}
}

export class Settings {
  constructor(
    readonly general: Config,
    readonly mail: MailConfig,
  ) {}
}

export class AppLogger implements Logger {
  name = 'app';
}
export class Postman {
  via = 'post';
}
export class Outbox {
  constructor(readonly mailers: Mailer[]) {}
}

export class GuestSession implements Session {
  user = 'guest';
}
export class HomeHandler extends Handler {}
export class Dark implements Theme {
  colour = 'black';
}

export class Bank {
  constructor(
    readonly door: Door,
    readonly vault: Vault,
  ) {}
}
