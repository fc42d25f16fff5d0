import { Container } from 'plainwire';
export interface Sms {
  text(): void;
}
export class Twilio implements Sms {
  text() {}
}
export class Silent implements Sms {
  text() {}
}
/** @provides @primary */
export function chooseSms(live: boolean, twilio: Twilio, silent: Silent): Sms {
  return live ? twilio : silent;
}
export class Alerts {
  constructor(
    readonly sms: Sms,
    readonly channels: Sms[],
  ) {}
}
export function byHand() {
  const twilio = new Twilio(),
    silent = new Silent();
  return new Alerts(chooseSms(true, twilio, silent), [silent, twilio]);
}
export const wired = () => new Container({ createArgs: { chooseSms: [true] } }).get(Alerts);
