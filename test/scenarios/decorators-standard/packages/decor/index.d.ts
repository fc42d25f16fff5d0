export declare function marked(...args: unknown[]): void;
export declare function extended<T>(Base: T, _: unknown): T;
export declare function proxied<T>(Base: T, _: unknown): T;
export declare function wrapped<T>(Base: T, _: unknown): T;
