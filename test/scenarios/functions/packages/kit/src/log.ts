import type { Consumer } from 'plainwire';

export interface Log {
  prefix: string;
}

/** @provides @transient */
export const createLog = (consumer: Consumer): Log => ({ prefix: consumer.fullName });

export class Warmed {
  isWarm = false;

  /** @init */
  warm(): void {
    this.isWarm = true;
  }
}
