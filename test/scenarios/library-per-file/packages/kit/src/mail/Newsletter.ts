import type { Clock, Logger } from '@acme/base';
import type { Mailer } from './Mailer.js';

class Ink {
  constructor(readonly clock: Clock) {}
}

class Template {
  constructor(readonly ink: Ink) {}
}

export class Newsletter {
  constructor(
    readonly mailer: Mailer,
    readonly template: Template,
    readonly log: Logger,
  ) {}
}
