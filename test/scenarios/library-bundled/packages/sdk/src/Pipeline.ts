import type { Internal } from './Internal.js';

/** @transient */
export interface Step<T> {
  run(value: T): T;
}

export class Pipeline<T> {
  constructor(readonly steps: Step<T>[]) {}
}

export class Größe {
  constructor(/** @env SDK_SIZE */ readonly size: number) {}
}

export class Closed {
  constructor(readonly internal: Internal) {}
}
