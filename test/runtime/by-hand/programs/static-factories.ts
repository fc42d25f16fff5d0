import { Container } from 'plainwire';
export class Disk {}
export class Registry {
  static readonly instance = new Registry();
  private constructor() {}
}
export class Index {
  opened = 0;
  private constructor(
    readonly disk: Disk,
    readonly path: string,
  ) {}
  /** @factory */
  static open(disk: Disk, path: string) {
    return new Index(disk, `${path}.idx`);
  }
  /** @init */
  start() {
    this.opened++;
  }
}
export class Finder {
  constructor(
    readonly index: Index,
    readonly registry: Registry,
    readonly other: (path: string) => Index,
  ) {}
}
const started = (index: Index) => (index.start(), index);
export function byHand() {
  const disk = new Disk();
  const it = new Finder(started(Index.open(disk, 'a')), Registry.instance, (path) =>
    started(Index.open(disk, path)),
  );
  return [it, it.other('b')];
}
export function wired() {
  const it = new Container({ createArgs: { Index: ['a'] } }).set(Registry, Registry.instance).get(Finder);
  return [it, it.other('b')];
}
