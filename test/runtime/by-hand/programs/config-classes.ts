import { Container, token } from 'plainwire';
export class AppConfig {
  constructor(readonly stage = 'dev') {}
}
export interface DbSettings {
  url: string;
}
export type Primary = DbSettings;
export type Replica = DbSettings;
export class Writer {
  constructor(
    readonly settings: Primary,
    readonly config: AppConfig,
  ) {}
}
export class Reader {
  constructor(
    readonly settings: Replica,
    readonly config: Readonly<AppConfig>,
  ) {}
}
export class Storage {
  constructor(
    readonly writer: Writer,
    readonly reader: Reader,
    readonly config = new AppConfig(),
  ) {}
}
export function byHand() {
  const config = new AppConfig('live');
  return new Storage(new Writer({ url: 'a' }, config), new Reader({ url: 'b' }, config), config);
}
export function wired() {
  const config = new AppConfig('live');
  return new Container({ createArgs: { Reader: { config } } })
    .set(AppConfig, config)
    .set(token<Primary>(), { url: 'a' })
    .set('Replica', { url: 'b' })
    .get(Storage);
}
