export interface Options {
  size: number;
}

class Shelf {
  empty = true;
}

export class Cache {
  constructor(
    readonly shelf: Shelf,
    readonly options: Options = { size: 10 },
  ) {}
}
