class Log {}
/** @providedIn root */
export class Named {}
/** @providedIn 0 */
export class Zero {}
/** @providedIn */
export class Bare {}
/** @transient() */
export class LikeADecorator {}
export class Parameters {
  constructor(
    /** @env */ _a: string,
    /** @env PORT=80 */ _b: number,
    /** @env(PORT) */ _c: number,
    /** @env LOG */ _d: Log,
    /** @env HOSTS */ _e: string[],
    /** @inject('log') */ _f: Log,
    /** @inject {Log} */ _g: Log,
    /** @inject */ _h = 80,
    /** @fresh */ _i = 'text',
  ) {}
}
export class Members {
  /** @inject */ port?: number;
  /** @inject */ start() {}
  /** @inject log */ setBoth(_a: Log, _b: Log) {}
  /** @inject */ setLevel(_log: Log, _level: string) {}
}
