export declare function report(): Promise<object>;
