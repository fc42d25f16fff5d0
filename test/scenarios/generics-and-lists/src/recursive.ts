export class Both<A, B> { a?: A; b?: B }
export class Linear<T> { constructor(next: Linear<T[]>) {} }
export class Doubling<T> { constructor(next: Doubling<Both<T, T>>) {} }
export class Branching<T> { constructor(a: Branching<T[]>, b: Branching<Set<T>>, c: Branching<{ inner: T }>) {} }
export interface Layer<T> { item?: T }
export class Layers<T> implements Layer<T> { constructor(below: Layer<[T]>) {} }
export class Same<T> { constructor(next: Same<T>) {} }

export type Json = string | Json[] | { [name: string]: Json };
type Tree<T> = { left: Tree<T[]>; right: Tree<[T]> };
function ping() { return pong; }
function pong() { return ping; }
export class Data { constructor(public json: Both<Json, Tree<string>>, public bounce?: typeof ping) {} }
