import type { Secret } from './Secret.js';
import type { Hinge } from './open/Hinge.js';

export class Door {
  constructor(readonly hinge: Hinge) {}
}

export class Vault {
  constructor(readonly secret: Secret) {}
}
