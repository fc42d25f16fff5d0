export class Client { constructor(transport, retries = 2) { this.transport = transport; this.retries = retries; } }
export const subclassOf = (Base) => class extends Base { constructor(other) { super('changed'); this.other = other; } };
