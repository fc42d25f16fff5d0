import { Container, type Consumer } from 'plainwire';
export interface Journal {
  name: string;
}
/** @provides @transient */
export const journalFor = (consumer: Consumer): Journal => ({ name: consumer.name });
export class Stock {
  constructor(readonly deps: { journal: Journal }) {}
}
export class Picker {
  constructor(
    readonly journal: Journal,
    readonly aisle: number,
  ) {}
}
export class Warehouse {
  /** @inject */ own!: Journal;
  constructor(
    readonly stock: Stock,
    readonly journal: () => Journal,
    readonly picker: (aisle: number) => Picker,
    readonly maybe?: Journal,
  ) {}
}
export function byHand() {
  const it = new Warehouse(
    new Stock({ journal: { name: 'Stock' } }),
    () => ({ name: 'Warehouse' }),
    (aisle) => new Picker({ name: 'Picker' }, aisle),
    { name: 'Warehouse' },
  );
  it.own = { name: 'Warehouse' };
  return [it, it.journal(), it.picker(1), it.picker(2)];
}
export function wired() {
  const it = new Container().get(Warehouse);
  return [it, it.journal(), it.picker(1), it.picker(2)];
}
