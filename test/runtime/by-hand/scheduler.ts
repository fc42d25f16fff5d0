// The library of library-and-application.ts.
export interface Task {
  run(): void;
}
export interface Logger {
  log(): void;
}
export class Timer {
  constructor(readonly interval: number) {}
}
export abstract class Persistent {
  constructor(readonly timer: Timer) {}
}
export class Heartbeat extends Persistent implements Task {
  run() {}
}
export class Scheduler {
  constructor(
    readonly tasks: Task[],
    readonly timer: Timer,
    readonly logger?: Logger,
  ) {}
}
