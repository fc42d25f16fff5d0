import { Container } from 'plainwire';
export class User {
  name = '';
}
export class Order {
  total = 0;
}
export class Pool {}
/** @scoped */
export class UnitOfWork {
  constructor(readonly pool: Pool) {}
}
export class Repository<T> {
  rows: T[] = [];
  constructor(readonly work: UnitOfWork) {}
}
export class OrderRepository extends Repository<Order> {}
export class PlaceOrder {
  constructor(
    readonly users: Repository<User>,
    readonly orders: OrderRepository,
    readonly work: () => UnitOfWork,
  ) {}
}
export function byHand() {
  const pool = new Pool();
  return [1, 2].map(() => {
    const work = new UnitOfWork(pool);
    const it = new PlaceOrder(new Repository(work), new OrderRepository(work), () => work);
    return [it, it.work()];
  });
}
export function wired() {
  const app = new Container();
  return [1, 2].map(() => {
    const it = app.createScope().get(PlaceOrder);
    return [it, it.work()];
  });
}
