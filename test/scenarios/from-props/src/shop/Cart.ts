export interface Clock {
  now(): number;
}
export class SystemClock implements Clock {
  now() {
    return 1000;
  }
}
export class Cart {
  constructor(public clock: Clock) {}
}
export class Invoice {
  constructor(public currency: string) {}
}
