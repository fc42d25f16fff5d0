export declare const unused: () => unknown;
