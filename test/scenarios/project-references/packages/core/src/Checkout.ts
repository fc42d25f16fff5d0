import type { Gateway } from '@shop/contracts';
import type { Logger } from './log/Logger.js';

export class Checkout {
  constructor(
    readonly gateway: Gateway,
    readonly log: Logger,
  ) {}
}
