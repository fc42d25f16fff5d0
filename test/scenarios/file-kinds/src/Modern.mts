export class Modern { id = 'mts' }
