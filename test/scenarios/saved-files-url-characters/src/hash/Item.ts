export class Item { in = 'hash' }
export class Needy { constructor(readonly port: number) {} }
