export interface Store { id: string }
export class Disk implements Store { id = 'disk'; }
export class Memory implements Store { id = 'memory'; }
export class Users { constructor(public store: Store) {} }
export class Clock { id = 'clock'; }
export class Timer { constructor(public clock: Clock) {} }
