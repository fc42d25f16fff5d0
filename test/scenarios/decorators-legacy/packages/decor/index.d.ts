export declare function marked(...args: unknown[]): void;
export declare function extended<T>(Base: T): T;
export declare function proxied<T>(Base: T): T;
export declare function wrapped<T>(Base: T): T;
