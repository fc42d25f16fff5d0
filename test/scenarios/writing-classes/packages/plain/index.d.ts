export declare class Client<T> { transport: T; constructor(transport: T, retries?: number); }
export declare const subclassOf: (Base: unknown) => any;
