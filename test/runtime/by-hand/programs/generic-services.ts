import { Container, token } from 'plainwire';
export interface Cat {
  meow: 1;
}
export interface Dog {
  bark: 1;
}
export interface Table<T> {
  rows: T[];
}
/** @provides */
export function createTable<T>(): Table<T> {
  return { rows: [] };
}
export class DogTable implements Table<Dog> {
  rows: Dog[] = [];
}
export abstract class Crud<T> {
  constructor(readonly deps: { table: Table<T> }) {}
}
export class Cats extends Crud<Cat> {}
export class Dogs extends Crud<Dog> {}
export class Pager<T> {
  constructor(
    readonly table: Table<T>,
    readonly size: number,
  ) {}
}
export class Shelter {
  constructor(
    readonly cats: Cats,
    readonly dogs: Crud<Dog>,
    readonly pager: (size: number) => Pager<Cat>,
  ) {}
}
export function byHand() {
  const table = createTable<Cat>();
  const it = new Shelter(
    new Cats({ table }),
    new Dogs({ table: new DogTable() }),
    (size) => new Pager(table, size),
  );
  return [it, it.pager(5), table];
}
export function wired() {
  const app = new Container(),
    it = app.get(Shelter);
  return [it, it.pager(5), app.get(token<Table<Cat>>())];
}
