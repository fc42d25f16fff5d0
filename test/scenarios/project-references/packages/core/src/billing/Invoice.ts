import type { Gateway } from '@shop/contracts';

// Nothing imports this file.
export class Invoice implements Gateway {
  name = 'invoice';
}
