import { Container } from 'plainwire';
export interface Plugin {
  apply(): void;
}
export interface DevPlugin extends Plugin {
  reload(): void;
}
export class Files {}
/** @order 10 */
export class Compress implements Plugin {
  apply() {}
}
/** @order -1 */
export class Resolve implements Plugin {
  constructor(readonly files: Files) {}
  apply() {}
}
export class HotReload implements DevPlugin {
  apply() {}
  reload() {}
}
export class MockPlugin implements Plugin {
  apply() {}
}
/** @provides */
export function banner(files: Files, text = 'hi'): Plugin {
  return Object.assign({ apply() {} }, { files, text });
}
export class Bundler {
  constructor(
    readonly plugins: ReadonlyArray<Plugin>,
    readonly dev: DevPlugin[],
    readonly named: ReadonlyMap<string, Plugin>,
  ) {}
}
export function byHand() {
  const files = new Files(),
    hot = new HotReload();
  const named = new Map<string, Plugin>([
    ['Resolve', new Resolve(files)],
    ['HotReload', hot],
    ['banner', banner(files, 'v1')],
    ['Compress', new Compress()],
  ]);
  return new Bundler([...named.values()], [hot], named);
}
export const wired = () =>
  new Container({ exclude: ['**.Mock*'], createArgs: { banner: { text: 'v1' } } }).get(Bundler);
