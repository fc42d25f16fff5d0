import Default, { Log, Maybe, Nobody } from './parts'

export class Loose {
  all: unknown[]
  constructor(a: Log | null, b: Nobody | null, c: Nobody | undefined, d: Maybe<Nobody>, e: Maybe<Log>, f: Default, untyped, g?: Log) {
    this.all = [a, b, String(c), d, e, f, untyped, g]
  }
}
export class LooseChild extends Loose {}
export class Required { constructor(nobody: Nobody) {} }
