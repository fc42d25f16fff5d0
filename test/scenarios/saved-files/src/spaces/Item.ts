export class Item { in = 'spaces' }
