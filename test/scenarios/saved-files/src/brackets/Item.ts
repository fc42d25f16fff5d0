export class Item { in = 'brackets' }
