export class Item { in = 'dots' }
