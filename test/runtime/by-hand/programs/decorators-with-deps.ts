import { Container } from 'plainwire';
export class Meter {}
export interface Search {
  find(): void;
}
export class Lucene implements Search {
  find() {}
}
/** @primary */
export class Timed implements Search {
  constructor(readonly deps: { inner: Search; meter: Meter }) {}
  find() {}
}
export interface Job {
  run(): void;
}
export class Backup implements Job {
  run() {}
}
export class Locked implements Job {
  constructor(readonly deps: { inner: Job; meter: Meter }) {}
  run() {}
}
export interface Sender {
  send(): void;
}
export class Smtp implements Sender {
  send() {}
}
/**
 * @provides
 * @primary
 */
export function withRetry(inner: Sender): Sender {
  return Object.assign({ send() {} }, { inner });
}
export class Site {
  constructor(
    readonly search: Search,
    readonly jobs: Job[],
    readonly sender: Sender,
    readonly senders: Sender[],
  ) {}
}
export function byHand() {
  const smtp = new Smtp();
  return new Site(new Timed({ inner: new Lucene(), meter: new Meter() }), [new Backup()], withRetry(smtp), [
    smtp,
  ]);
}
export const wired = () => new Container().get(Site);
