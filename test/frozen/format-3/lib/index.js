export var Method;
(function (Method) {
    Method["Card"] = "card";
    Method["Invoice"] = "invoice";
})(Method || (Method = {}));
/** @key Method.Card @primary */
export class Card {
    pay() { return 'charged'; }
    static set $plainwire(v) { }
    static get $plainwire() { return ['{"plainwire":3,"id":"#frozen3:src/index.ts#Card","is":["#frozen3:src/index.ts#Gateway"],"primary":true,"key":"Method.Card"}']; }
}
/** @key invoice */
export class Invoice {
    pay() { return 'billed'; }
    static set $plainwire(v) { }
    static get $plainwire() { return ['{"plainwire":3,"id":"#frozen3:src/index.ts#Invoice","is":["#frozen3:src/index.ts#Gateway"],"key":"invoice"}']; }
}
export class Journal {
    write() { }
    static set $plainwire(v) { }
    static get $plainwire() { return ['{"plainwire":3,"id":"#frozen3:src/index.ts#Journal"}']; }
}
/** @provides */
export const createMetrics = /*#__PURE__*/ globalThis.Object.defineProperties((port) => (port ? { target: `stats:${port}` } : undefined), { $plainwire: { configurable: true, value: ['{"plainwire":3,"id":"#frozen3:src/index.ts:function#createMetrics","provides":true,"params":[["port","Config[\'port\']",{"as":"number","section":["#frozen3:src/index.ts#Config",["port"]]}]],"is":["#frozen3:src/index.ts#Metrics"],"optional":true}'] }, name: { value: 'createMetrics' } });
export class Client {
    headers = [];
    static set $plainwire(v) { }
    static get $plainwire() { return ['{"plainwire":3,"id":"#frozen3:src/index.ts#Client"}']; }
}
;
globalThis.Object.defineProperties(withTracing, { $plainwire: { configurable: true, value: ['{"plainwire":3,"id":"#frozen3:src/index.ts:function#withTracing","provides":true,"params":[["client","#frozen3:src/index.ts#Client"]],"is":["#frozen3:src/index.ts#Client"]}'] } });
/** @provides */
export function withTracing(client) { client.headers.push('trace'); return client; }
export class Header {
    name;
    order = 0;
    constructor(name) {
        this.name = name;
    }
    static set $plainwire(v) { }
    static get $plainwire() { return ['{"plainwire":3,"id":"#frozen3:src/index.ts#Header","params":[["name","string"]],"is":["#frozen3:src/index.ts#Filter"],"data":true}']; }
}
/** @provides @primary */
export const auth = /*#__PURE__*/ globalThis.Object.defineProperties(() => new Header('auth'), { $plainwire: { configurable: true, value: ['{"plainwire":3,"id":"#frozen3:src/index.ts:function#auth","provides":true,"is":["#frozen3:src/index.ts#Header"],"primary":true}'] }, name: { value: 'auth' } });
/** @provides */
export const trace = /*#__PURE__*/ globalThis.Object.defineProperties(() => new Header('trace'), { $plainwire: { configurable: true, value: ['{"plainwire":3,"id":"#frozen3:src/index.ts:function#trace","provides":true,"is":["#frozen3:src/index.ts#Header"]}'] }, name: { value: 'trace' } });
export class Audit {
    journal;
    constructor({ journal }) { this.journal = journal; }
    static set $plainwire(v) { }
    static get $plainwire() { return ['{"plainwire":3,"id":"#frozen3:src/index.ts#Audit","params":[["arg0","#frozen3:src/index.ts#Dependencies",{"assembly":{"members":[["journal","#frozen3:src/index.ts#Journal"]],"others":["shop"]}}]]}']; }
}
export class Machine {
    history = [];
    static set $plainwire(v) { }
    static get $plainwire() { return ['{"plainwire":3,"id":"#frozen3:src/index.ts#Machine"}']; }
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
    static set $plainwire(v) { }
    static get $plainwire() { return ['{"plainwire":3,"id":"#frozen3:src/index.ts#Shop","params":[["record","Record<Method, Gateway>",{"assembly":{"members":[["card","#frozen3:src/index.ts#Gateway"],["invoice","#frozen3:src/index.ts#Gateway"]],"keyed":{"of":"#frozen3:src/index.ts#Gateway","collect":"record","keys":[["card","Method.Card"],["invoice","Method.Invoice"]]}},"named":"##Record<#frozen3:src/index.ts#Method,#frozen3:src/index.ts#Gateway>"}],["map","##Map<#frozen3:src/index.ts#Method,#frozen3:src/index.ts#Gateway>",{"assembly":{"of":"#frozen3:src/index.ts#Gateway","collect":"map","keys":[["card","Method.Card"],["invoice","Method.Invoice"]],"partial":true}}],["select","(method: Method) => Gateway",{"assembly":{"of":"#frozen3:src/index.ts#Gateway","keyed":{"of":"#frozen3:src/index.ts#Gateway","collect":"selector","keys":[["card","Method.Card"],["invoice","Method.Invoice"]],"takes":[]},"takes":[["method","Method"]]}}],["host","Config[\'mail\'][\'host\']",{"section":["#frozen3:src/index.ts#Config",["mail","host"]]}],["port","() => Config[\'port\']",{"section":["#frozen3:src/index.ts#Config",["port"],{"takes":[]}]}],["client","#frozen3:src/index.ts#Client"],["filters","##Array<#frozen3:src/index.ts#Filter>"],["traced","#frozen3:src/index.ts#Header",{"provider":"#frozen3:src/index.ts:function#trace"}],["audit","#frozen3:src/index.ts#Audit"],["machine","#frozen3:src/index.ts#Machine<#frozen3:src/index.ts#Method>"],["metrics","#frozen3:src/index.ts#Metrics",{"absent":"undefined","data":true}]]}']; }
}
export const describeShop = ({ record, map, select, host, port, client, filters, traced, audit, metrics }) => ({
    paid: [record.invoice.pay(), map.get(Method.Card).pay(), select(Method.Invoice).pay()],
    config: [host, port(), metrics?.target ?? null],
    headers: client.headers,
    filters: [...filters, traced].map(({ name }) => name),
    journal: audit.journal instanceof Journal,
});
