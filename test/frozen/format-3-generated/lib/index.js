export var Method;
(function (Method) {
    Method["Card"] = "card";
    Method["Invoice"] = "invoice";
})(Method || (Method = {}));
/** @key Method.Card @primary */
export class Card {
    pay() { return 'charged'; }
}
/** @key invoice */
export class Invoice {
    pay() { return 'billed'; }
}
export class Journal {
    write() { }
}
/** @provides */
export const createMetrics = (port) => (port ? { target: `stats:${port}` } : undefined);
export class Client {
    headers = [];
}
/** @provides */
export function withTracing(client) { client.headers.push('trace'); return client; }
export class Header {
    name;
    order = 0;
    constructor(name) {
        this.name = name;
    }
}
/** @provides @primary */
export const auth = () => new Header('auth');
/** @provides */
export const trace = () => new Header('trace');
export class Audit {
    journal;
    constructor({ journal }) { this.journal = journal; }
}
export class Machine {
    history = [];
}
export class Shop {
    record;
    map;
    select;
    host;
    port;
    client;
    filters;
    traced;
    audit;
    machine;
    metrics;
    constructor(record, map, select, host, port, client, filters, traced, audit, machine, metrics) {
        this.record = record;
        this.map = map;
        this.select = select;
        this.host = host;
        this.port = port;
        this.client = client;
        this.filters = filters;
        this.traced = traced;
        this.audit = audit;
        this.machine = machine;
        this.metrics = metrics;
    }
}
export const describeShop = ({ record, map, select, host, port, client, filters, traced, audit, metrics }) => ({
    paid: [record.invoice.pay(), map.get(Method.Card).pay(), select(Method.Invoice).pay()],
    config: [host, port(), metrics?.target ?? null],
    headers: client.headers,
    filters: [...filters, traced].map(({ name }) => name),
    journal: audit.journal instanceof Journal,
});
