export class Item { in = 'percent' }
export class Needy { constructor(readonly port: number) {} }
