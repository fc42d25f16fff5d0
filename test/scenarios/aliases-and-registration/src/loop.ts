export class Start { constructor(public a: A) {} }
export class A { constructor(public b: B) {} }
export class B { constructor(public c: C) {} }
export class C { constructor(public a: A) {} }
export class Faulty { constructor() { throw new RangeError('boom'); } }
export class AboveFaulty { constructor(public faulty: Faulty) {} }
