export class Twin { id = 'b' }
export interface Store { id: string }
export class StoreB implements Store { id = 'store b' }
