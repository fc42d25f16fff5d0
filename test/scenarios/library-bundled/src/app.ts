import { NewClient } from 'sdk';
import type { Cache, Jobs, Mails, NewTransport, OldClient, OldTransport, Options, Pipeline, Step } from 'sdk';

export class Http1 implements OldTransport {
  name = 'http/1';
}
export class Http2 implements NewTransport {
  name = 'http/2';
}
export class Pigeon {
  name = 'pigeon';
}
export class Clients {
  constructor(
    readonly old: OldClient,
    readonly current: NewClient,
  ) {}
}
export class RetryingClient extends NewClient {}

export class HugeOptions implements Options {
  size = 1000;
}
export class Caching {
  constructor(
    readonly cache: Cache,
    readonly options: Options,
  ) {}
}
export class Queues {
  constructor(
    readonly jobs: Jobs,
    readonly mails: Mails,
  ) {}
}

export class Double implements Step<number> {
  run = (value: number) => value * 2;
}
export class Shout implements Step<string> {
  run = (value: string) => `${value}!`;
}
export class Maths {
  constructor(readonly pipeline: Pipeline<number>) {}
}
