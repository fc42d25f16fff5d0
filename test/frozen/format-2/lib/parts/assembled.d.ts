import type { Consumer } from 'plainwire';
import type { Clock } from './services.js';
export interface Codec {
    format(): string;
}
export declare class Png implements Codec {
    format(): string;
}
export declare class Webp implements Codec {
    format(): string;
}
export declare class Shape {
    sides: number;
}
export declare class Square extends Shape {
    sides: number;
}
export declare class Export {
    readonly clock: Clock;
    readonly file: string;
    constructor(clock: Clock, file: string);
}
export declare class Log {
    readonly consumer: Consumer;
    constructor(consumer: Consumer);
}
export declare class Studio {
    readonly deps: {
        clock: Clock;
        title: string;
    };
    readonly start: (file: string) => Export;
    readonly later: Promise<Clock>;
    readonly codecs: Map<string, () => Codec>;
    readonly byKey: Record<string, Codec>;
    readonly shapes: Shape[];
    readonly log: Log;
    constructor(deps: {
        clock: Clock;
        title: string;
    }, start: (file: string) => Export, later: Promise<Clock>, codecs: Map<string, () => Codec>, byKey: Record<string, Codec>, shapes: Shape[], log: Log);
}
export interface Locale {
    language: string;
}
export declare class Greeter {
    readonly deps: {
        locale: Locale;
    };
    constructor(deps: {
        locale: Locale;
    });
}
export declare class Cached implements Codec {
    readonly deps: {
        inner: Codec;
        clock: Clock;
    };
    constructor(deps: {
        inner: Codec;
        clock: Clock;
    });
    format(): string;
}
