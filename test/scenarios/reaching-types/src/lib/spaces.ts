export namespace Shop.Billing {
  export class Tax { id = 'tax' }
  class Rounding { id = 'rounding' }
  export class Invoice { constructor(public tax: Tax, public rounding: Rounding) {} }
}
