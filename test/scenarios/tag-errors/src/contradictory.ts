class Log {}
/** @singleton @transient */
export class TwoLifetimes {}
/**
 * @providedIn 2
 * @providedIn 3
 */
export class TwoDepths {}
/** @scoped */
export interface Merged {}
/** @transient */
export class Merged {}
export class Members {
  constructor(/** @inject a @env B */ _a: string, /** @env A @fresh */ _b: string, /** @inject a @inject b */ _c: Log) {}
  /** @inject @ignoreInject */ setLog(_: Log) {}
  /** @inject a */ setOther(/** @inject b */ _: Log) {}
  /** @factory */ static one() { return 1; }
  /** @factory */ static two() { return 2; }
}
/** @scoped @providedIn 2 */
interface PerRequest {}
/** @transient */
interface PerUse {}
/** @providedIn 3 */
interface PerJob {}
export class Lifetimes implements PerRequest, PerUse {}
export class Depths implements PerRequest, PerJob {}
/** @scoped @scoped */
export class Settled implements PerRequest, PerUse {}
