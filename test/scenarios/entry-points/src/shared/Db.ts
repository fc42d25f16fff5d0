console.log('load Db');
export interface Output { id: string }
export class Db { constructor(public output: Output) {} }
