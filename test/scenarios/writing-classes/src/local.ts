import { Container } from 'plainwire';
import type { Log } from './parts.js';

export interface Clock { now: number }

export function withClock(now: number) {
  class Fake implements Clock { now = now; }
  class Timer { constructor(public clock: Clock, public log: Log, public unit: string) {} }
  return new Container({ aliases: { Clock: Fake }, createArgs: { Timer: ['ms'] } }).get(Timer);
}

export function withAnother() {
  interface Source { now: number }
  class Fake implements Source, Clock { now = -1; }
  class Log { constructor(public fake: Fake, public source: Source) {} }
  const app = new Container();
  return app.get<Log>(Log);
}

export function withUnnamed() {
  class Fake implements Clock { now = -2; }
  return new Container().get('Clock');
}

export function withOuterName() {
  return new Container().get('Log');
}

export function defineJob(id: string) {
  class Input { id = id; }
  return class Job { constructor(public input: Input) {} };
}
