import type { Clock } from './services.js';
export declare class Pool {
    readonly url: string;
    constructor(url: string);
}
export declare function connect(host: string): Promise<Pool>;
export interface Users {
    find(id: number): string;
}
export declare const createUsers: ({ clock }: {
    clock: Clock;
}) => Users;
