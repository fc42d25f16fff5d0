export interface Row { id: number }
export class User implements Row { id = 1 }
export class Note { text = '' }
export class Box<T> { constructor(public content: T) {} }
export class Slot<T> { last?: T }
export class Pair<A, B = A> { constructor(public a: Box<A>, public b: () => B) {} }
export class Bounded<T extends Note> { constructor(public item: T) {} }

export interface Store<T> { id: string; last?: T }
export class Tables<T extends Row> implements Store<T> { id = 'tables' }
export class Texts<T extends Note> implements Store<T> { id = 'texts' }

export interface Handler<E> { id: string; handle?(event: E): void }
export class OnUser implements Handler<User> { id = 'user' }
export class OnBoth implements Handler<User>, Handler<Note> { id = 'both' }
export class Bus<E> { constructor(public handlers: Handler<E>[]) {} }
export class Group<T> { constructor(public members: T[]) {} }

export class Uses {
  constructor(
    public nested: Box<Box<User>>, public pair: Pair<Note>, public users: Store<User>, public notes: Store<Note>,
    public bus: Bus<Note>, public every: ReadonlyArray<Handler<any>>, public group: Group<Row>,
  ) {}
}
export class Scalar { constructor(public box: Box<string>) {} }
export class Unfit { constructor(public store: Store<Box<User>>) {} }
