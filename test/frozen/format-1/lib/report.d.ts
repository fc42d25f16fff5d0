export declare function report(): object;
