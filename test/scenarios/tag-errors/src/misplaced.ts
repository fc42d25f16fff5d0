class Log {}
/** @inject */
export class OnAClass {}
/** @factory */
export class FactoryOnAClass {}
/** @env PORT */
export class EnvOnAClass {}
/** @cached */
export interface OnAnInterface {
  /** @inject */ log: Log;
}
export class OnMembers {
  /** @singleton */ field = 1;
  /** @env PORT */ port = 1;
  /** @fresh */ log?: Log;
  /** @ignoreInject */ other?: Log;
  /** @inject */ static shared?: Log;
  /** @inject */ #hidden?: Log;
  /** @inject */ get current() { return this.#hidden; }
  /** @factory */ create() {}
  /** @factory */ static arrow = () => 1;
  /** @cached */ method(/** @inject log */ _: Log) {}
  /** @inject */ constructor(/** @scoped */ _a: Log /** @fresh */, _b: Log, /** @inject log */) {}
  /** @inject */
}
export class Overloaded {
  constructor(port: number);
  constructor(port: number, host: string);
  constructor(/** @env PORT */ _port: number) {}
}
export class NeverCalled {
  private constructor(/** @env PORT */ _port: number) {}
}
/** @scoped */
export function plain(/** @env PORT */ _port: number) {}
const mixin = (base: typeof Log) => class extends base {};
/** @singleton */
export const Mixed = mixin(Log);
/** @singleton */
export default Log;
