export class Item { in = 'quotes' }
