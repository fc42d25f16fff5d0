declare global { interface Everywhere { id: string } }

export default interface Unnamed { id: string }
export class Log { id = 'log' }
export class Base { constructor(public log?: Log) {} }
export namespace Deep.Down { export class Thing { id = 'thing' } }
