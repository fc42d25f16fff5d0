import { Container, ref } from 'plainwire';
export interface Stage {
  run(): void;
}
export class Build implements Stage {
  run() {}
}
export interface Around {
  inner: Stage;
}
export class ByMember implements Stage {
  constructor(readonly deps: { inner: Stage }) {}
  run() {}
}
export class ByPosition implements Stage {
  constructor(readonly deps: { inner: Stage }) {}
  run() {}
}
export class ByType implements Stage {
  constructor(readonly deps: Around) {}
  run() {}
}
export class Promised implements Stage {
  constructor(readonly inner: Promise<Stage>) {}
  run() {}
}
export class Injected implements Stage {
  /** @inject */
  inner!: Stage;
  run() {}
}
export interface Notifier {
  notify(): void;
}
export class Throttled implements Notifier {
  constructor(readonly inner: Notifier) {}
  notify() {}
}
export class Release {
  constructor(
    readonly stages: Stage[],
    readonly notifiers: Notifier[],
  ) {}
}
export function byHand() {
  const inner = new Build();
  return new Release(
    [inner, new ByMember({ inner }), new ByPosition({ inner }), new ByType({ inner })],
    [new Throttled({ notify() {} })],
  );
}
export const wired = () =>
  new Container({
    aliases: { Stage: 'Build' },
    createArgs: { ByMember: { inner: ref(Build) }, ByPosition: [{ inner: ref(Build) }] },
  })
    .singleton('Around', (c) => ({ inner: c.get(Build) }))
    .set('Notifier', { notify() {} })
    .get(Release);
