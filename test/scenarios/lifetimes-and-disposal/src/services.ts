/** @scoped */
export interface Visitor { name: string }

export class Pool {
  private constructor(readonly size: number) {}
  /** @factory */
  static async open(size: number): Promise<Pool> {
    await Promise.resolve();
    return new Pool(size);
  }
  async [Symbol.asyncDispose]() { console.log('closed the pool'); }
}

/** @transient */
export class Stamp {}

export class Visit {
  constructor(readonly visitor: Visitor, readonly pool: Pool, readonly stamp: Stamp, readonly again: () => Stamp) {}
  [Symbol.dispose]() { console.log(`closed the visit of ${this.visitor.name}`); }
}

export class Notice {
  constructor(readonly parts: unknown[]) {}
}
