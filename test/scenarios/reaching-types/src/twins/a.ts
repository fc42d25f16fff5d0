export class Twin { id = 'a' }
export interface Store { id: string }
export class StoreA implements Store { id = 'store a' }
