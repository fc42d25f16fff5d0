export declare enum Method {
    Card = "card",
    Invoice = "invoice"
}
export interface Gateway {
    pay(): string;
}
/** @key Method.Card @primary */
export declare class Card implements Gateway {
    pay(): string;
}
/** @key invoice */
export declare class Invoice implements Gateway {
    pay(): string;
}
export interface Config {
    mail: {
        host: string;
    };
    port: number;
}
export declare class Journal {
    write(): void;
}
export interface Dependencies {
    journal: Journal;
    shop: Shop;
}
export interface Metrics {
    target: string;
}
/** @provides */
export declare const createMetrics: (port: Config['port']) => Metrics | undefined;
export declare class Client {
    headers: string[];
}
/** @provides */
export declare function withTracing(client: Client): Client;
export interface Filter {
    name: string;
    order: number;
}
export declare class Header implements Filter {
    readonly name: string;
    order: number;
    constructor(name: string);
}
/** @provides @primary */
export declare const auth: () => Header;
/** @provides */
export declare const trace: () => Header;
export declare class Audit {
    journal: Journal;
    constructor({ journal }: Dependencies);
}
export declare class Machine<S> {
    history: S[];
}
export declare class Shop {
    readonly record: Record<Method, Gateway>;
    readonly map: Map<Method, Gateway>;
    readonly select: (method: Method) => Gateway;
    readonly host: Config['mail']['host'];
    readonly port: () => Config['port'];
    readonly client: Client;
    readonly filters: Filter[];
    readonly traced: ReturnType<typeof trace>;
    readonly audit: Audit;
    readonly machine: Machine<Method>;
    readonly metrics?: Metrics | undefined;
    constructor(record: Record<Method, Gateway>, map: Map<Method, Gateway>, select: (method: Method) => Gateway, host: Config['mail']['host'], port: () => Config['port'], client: Client, filters: Filter[], traced: ReturnType<typeof trace>, audit: Audit, machine: Machine<Method>, metrics?: Metrics | undefined);
}
export declare const describeShop: ({ record, map, select, host, port, client, filters, traced, audit, metrics }: Shop) => {
    paid: string[];
    config: (string | number | null)[];
    headers: string[];
    filters: string[];
    journal: boolean;
};
