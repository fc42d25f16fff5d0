import { extended, marked, proxied, wrapped } from 'decor';

const own = <T extends new (...args: any[]) => object>(Base: T) => class extends Base { by = 'own'; };

export class Log { id = 'log' }
export interface Port { log: Log }
class First { id = 'first' }
class Second { id = 'second' }
@wrapped class Third { constructor(public log: Log) {} }

@marked export class Marked { constructor(public log: Log) {} @marked run() {} }
@extended export class Extended implements Port { constructor(public log: Log) {} }
@proxied export class Proxied { constructor(public log: Log) {} }
@wrapped export class Wrapped { constructor(public first: First, public size: number) {} }
@own @extended export class Twice { constructor(public second: Second, public third?: Third) {} }
export class Child extends Proxied {}
export class Consumer { constructor(public port: Port, public wrapped: Wrapped) {} }
@extended export default class { constructor(public log: Log) {} }
