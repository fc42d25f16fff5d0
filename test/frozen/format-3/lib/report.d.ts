export declare function report(port: number): {
    paid: string[];
    config: (string | number | null)[];
    headers: string[];
    filters: string[];
    journal: boolean;
    named: boolean;
};
