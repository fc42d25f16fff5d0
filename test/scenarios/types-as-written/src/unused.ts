import type { Gateway } from 'kit';

export class Unused {
  text = 'no class destructures this one';
}
export class Barter implements Gateway {
  pay() {
    return 'no key names this class';
  }
}
