import { Container } from 'plainwire';
export interface Shipping {
  cost(): number;
}
export class Ground implements Shipping {
  cost() {
    return 1;
  }
}
export class Air implements Shipping {
  constructor(readonly fee: number) {}
  cost() {
    return 2;
  }
}
export class Cheapest implements Shipping {
  constructor(readonly options: Shipping[]) {}
  cost() {
    return 0;
  }
}
export class Quote {
  constructor(
    readonly chosen: Shipping,
    readonly fallback: Ground,
  ) {}
}
const pick = (fast: boolean) =>
  new Container({ createArgs: { Air: [9] } }).alias('Shipping', fast ? 'Air' : 'Cheapest').get(Quote);
export function byHand() {
  const ground = new Ground();
  return [new Quote(new Air(9), new Ground()), new Quote(new Cheapest([new Air(9), ground]), ground)];
}
export const wired = () => [pick(true), pick(false)];
