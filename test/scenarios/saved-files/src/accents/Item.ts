export class Item { in = 'accents' }
