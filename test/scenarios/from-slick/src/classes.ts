import type { Theme } from './forum/index.js';

export class DarkTheme implements Theme {
  name = 'dark';
}
export class Logger {}
export class Cache {}
export class Metrics {}
export interface Tracker {
  track(): void;
}
export class Post {
  constructor(public log: Logger, public title: string, public draft = true) {}
}
export class Editor {
  called: string[] = [];
  setLogger(_: Logger) {
    this.called.push('setLogger');
  }
  /** @ignoreInject */
  setCache(_: Cache) {
    this.called.push('setCache');
  }
  setTracker(_: Tracker) {
    this.called.push('setTracker');
  }
  setTitle(_: string) {
    this.called.push('setTitle');
  }
  /** @inject locale */
  setLocale(locale: string) {
    this.called.push(`setLocale ${locale}`);
  }
  /** @inject */
  report(_: Metrics) {
    this.called.push('report');
  }
}
export class Connection {
  private constructor(public url: string, public log: Logger) {}
  /** @factory */
  static open(log: Logger, host: string) {
    return new Connection(`db://${host}`, log);
  }
}
