import type { Container } from 'plainwire';
import type { Hidden, Mailer, MailerSource, Plugin, Port, Session, Store } from './contracts.js';
import type Stamp from './Stamp.js';
declare class Ink {
    colour: string;
}
export declare class Clock {
    ticks: boolean;
}
export type Time = Clock;
export declare class Smtp implements Mailer {
    via: string;
}
export declare class Sendmail implements Mailer {
    via: string;
}
export declare abstract class BasePlugin implements Plugin {
    abstract name: string;
}
export declare class Audit extends BasePlugin {
    name: string;
}
export declare class Timed implements Plugin {
    readonly inner: Plugin;
    name: string;
    constructor(inner: Plugin);
}
export declare class Letter {
    readonly ink: Ink;
    readonly stamp: Stamp;
    readonly mailer: Mailer;
    constructor(ink: Ink, stamp: Stamp, mailer: Mailer);
}
export declare class Options {
    readonly port: number;
    readonly debug: boolean;
    readonly mode: 'fast' | 'safe';
    readonly greeting: string;
    readonly clock: Clock;
    readonly hidden: Hidden | null;
    readonly retries: number;
    plugins: Plugin[];
    constructor(port: number, debug: boolean, mode: 'fast' | 'safe', greeting: string, clock: Clock, hidden: Hidden | null, retries?: number, ...plugins: Plugin[]);
}
export declare class Duration {
    readonly ms: number;
    constructor(ms: number);
    seconds(): number;
}
export interface Preferences {
    theme: string;
}
export declare class Defaults {
    readonly timeout: Duration;
    readonly mailer: Mailer;
    readonly open: Iterable<string>;
    readonly preferences?: Preferences | undefined;
    readonly port: Port;
    constructor(timeout?: Duration, mailer?: Mailer, open?: Iterable<string>, preferences?: Preferences | undefined, port?: Port);
}
export declare class Overloaded {
    given: number;
    constructor();
    constructor(size?: number);
}
export declare class Lazy {
    readonly clock: () => Clock;
    readonly mailer: MailerSource;
    readonly container: Container;
    constructor(clock: () => Clock, mailer: MailerSource, container: Container);
}
export declare class Clocks implements Store<Clock> {
    all(): Clock[];
}
export declare class Repo<T = Clock> {
    readonly store: Store<T>;
    constructor(store: Store<T>);
}
export declare class Ticket {
    readonly clock: Clock;
    protected constructor(clock: Clock);
    static draw(clock: Clock): Ticket;
}
export declare class Handler {
    readonly session: Session;
    constructor(session: Session);
}
export declare class Members {
    clock: Clock;
    calls: string[];
    useMailer(mailer: Mailer): void;
    setAudit(audit: Audit): void;
    setSendmail(mailer: Sendmail): void;
    start(): void;
}
export declare const named: <T extends new (...args: any[]) => object>(Base: T) => {
    new (...args: any[]): {
        named: boolean;
    };
} & T;
export declare class Calendar {
    readonly start: Date;
    constructor(start: Date);
}
export declare class Page {
    number: number;
}
export declare class Db {
    readonly host: string;
    constructor(host: string);
}
export type PrimaryDb = Db;
export type ReplicaDb = Db;
export declare class Orders {
    readonly writes: PrimaryDb;
    readonly reads: ReplicaDb;
    constructor(writes: PrimaryDb, reads: ReplicaDb);
}
export {};
