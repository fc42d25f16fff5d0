import type { Checkout, Logger as CoreLogger } from '@shop/core';
import type { Logger as ExtraLogger } from '@shop/extra';
import type { Logger } from './log/Logger.js';

export class Shop {
  constructor(
    readonly checkout: Checkout,
    readonly own: Logger,
    readonly core: CoreLogger,
    readonly extra: ExtraLogger,
  ) {}
}

export class Card {
  name = 'card';
}
