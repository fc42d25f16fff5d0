import { Container, token } from 'plainwire';
export class Redis {
  constructor(readonly url: string) {}
}
export type Publisher = Redis;
export type Subscriber = Redis;
/** @provides */
export const publisher = (): Publisher => new Redis('pub');
/** @provides */
export const subscriber = (): Subscriber => new Redis('sub');
export class Chat {
  constructor(
    readonly out: Publisher,
    readonly incoming: Subscriber,
  ) {}
}
export function byHand() {
  const fake = new Redis('fake');
  return [
    new Chat(publisher(), subscriber()),
    new Chat(new Redis('other'), subscriber()),
    new Chat(fake, fake),
  ];
}
export const wired = () => [
  new Container().get(Chat),
  new Container().set(token<Publisher>(), new Redis('other')).get(Chat),
  new Container().set(Redis, new Redis('fake')).get(Chat),
];
