import { Container } from 'plainwire';
import { Scheduler, Timer, Heartbeat, Persistent, type Task, type Logger } from 'scheduler';
export class AppLogger implements Logger {
  log() {}
}
export class Cleanup extends Persistent implements Task {
  run() {}
}
export function byHand() {
  const timer = new Timer(5),
    logger = new AppLogger();
  return new Scheduler([new Heartbeat(timer), new Cleanup(timer)], timer, logger);
}
export const wired = () => new Container({ createArgs: { Timer: [5] } }).get(Scheduler);
