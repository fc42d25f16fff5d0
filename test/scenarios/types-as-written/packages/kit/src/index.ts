export enum Method {
  Card = 'card',
  Invoice = 'invoice',
}
export interface Gateway {
  pay(): string;
}
/** @key Method.Card @primary */
export class Card implements Gateway {
  pay() {
    return 'charged';
  }
}
export class Checkout {
  constructor(
    readonly gateways: Record<Method, Gateway>,
    readonly select: (method: Method) => Gateway,
  ) {}
}

export class MailConfig {
  host = 'localhost';
}
export interface Config {
  mail: MailConfig;
  port: number;
}
export interface Metrics {
  target: string;
}
export class Mailer {
  constructor(
    readonly mail: Config['mail'],
    readonly metrics?: Metrics,
  ) {}
}
/** @provides */
export const createMetrics = (port: Config['port']): Metrics | undefined =>
  port ? { target: `stats:${port}` } : undefined;

export class Journal {
  name = 'journal';
}
/** @scoped */
export class Session {}
export interface Dependencies {
  journal: Journal;
  session: Session;
  limiter: Limiter;
}
export class Limiter {
  readonly target: string;
  constructor({ journal }: Dependencies) {
    this.target = journal.name;
  }
}

export class Client {
  headers: string[] = [];
  constructor(readonly url: string) {}
}

/** @provides */
export const createUsers = () => ({ find: (id: number) => `user ${id}` });
export type Users = ReturnType<typeof createUsers>;
