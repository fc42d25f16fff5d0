export interface Store<T> {
  all: T[];
}

export class Repo<T> {
  constructor(readonly store: Store<T>) {}
}
