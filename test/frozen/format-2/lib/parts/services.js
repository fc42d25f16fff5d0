class Ink {
    colour = 'blue';
    static set $plainwire_e210ef(v) { }
    static get $plainwire_e210ef() { return ['{"plainwire":2,"id":"#frozen2:src/parts/services.ts#parts.Ink"}']; }
    static set $plainwire(v) { }
    static get $plainwire() { return ['{"plainwire":2}']; }
}
export class Clock {
    ticks = true;
    static set $plainwire(v) { }
    static get $plainwire() { return ['{"plainwire":2,"id":"#frozen2:src/parts/services.ts#parts.Clock"}']; }
}
export class Smtp {
    via = 'smtp';
    static set $plainwire(v) { }
    static get $plainwire() { return ['{"plainwire":2,"id":"#frozen2:src/parts/services.ts#parts.Smtp","is":["#frozen2:src/parts/contracts.ts#parts.Mailer"],"primary":true}']; }
}
export class Sendmail {
    via = 'sendmail';
    static set $plainwire(v) { }
    static get $plainwire() { return ['{"plainwire":2,"id":"#frozen2:src/parts/services.ts#parts.Sendmail","is":["#frozen2:src/parts/contracts.ts#parts.Mailer"]}']; }
}
export class BasePlugin {
    static set $plainwire(v) { }
    static get $plainwire() { return ['{"plainwire":2,"id":"#frozen2:src/parts/services.ts#parts.BasePlugin","is":["#frozen2:src/parts/contracts.ts#parts.Plugin"],"closed":"abstract"}']; }
}
export class Audit extends BasePlugin {
    name = 'audit';
    static set $plainwire(v) { }
    static get $plainwire() { return ['{"plainwire":2,"id":"#frozen2:src/parts/services.ts#parts.Audit","is":["#frozen2:src/parts/contracts.ts#parts.Plugin","#frozen2:src/parts/services.ts#parts.BasePlugin"]}']; }
}
export class Timed {
    inner;
    name = 'timed';
    constructor(inner) {
        this.inner = inner;
    }
    static set $plainwire(v) { }
    static get $plainwire() { return ['{"plainwire":2,"id":"#frozen2:src/parts/services.ts#parts.Timed","params":[["inner","#frozen2:src/parts/contracts.ts#parts.Plugin"]],"is":["#frozen2:src/parts/contracts.ts#parts.Plugin"]}']; }
}
export class Letter {
    ink;
    stamp;
    mailer;
    constructor(ink, stamp, mailer) {
        this.ink = ink;
        this.stamp = stamp;
        this.mailer = mailer;
    }
    static set $plainwire_f6001a(v) { }
    static get $plainwire_f6001a() { return ['{"plainwire":2,"id":"#frozen2:src/parts/services.ts#parts.Letter","params":[["ink","#frozen2:src/parts/services.ts#parts.Ink"],["stamp","#frozen2:src/parts/Stamp.ts:default#parts.Stamp"],["mailer","#frozen2:src/parts/contracts.ts#parts.Mailer"]]}',0,{'#frozen2:src/parts/services.ts#parts.Ink':()=>Ink}]; }
    static set $plainwire(v) { }
    static get $plainwire() { return ['{"plainwire":2}']; }
}
export class Options {
    port;
    debug;
    mode;
    greeting;
    clock;
    hidden;
    retries;
    plugins;
    constructor(port, debug, mode, greeting, clock, hidden, retries = 3, ...plugins) {
        this.port = port;
        this.debug = debug;
        this.mode = mode;
        this.greeting = greeting;
        this.clock = clock;
        this.hidden = hidden;
        this.retries = retries;
        this.plugins = plugins;
    }
    static set $plainwire(v) { }
    static get $plainwire() { return ['{"plainwire":2,"id":"#frozen2:src/parts/services.ts#parts.Options","params":[["port","number",{"as":"number","env":"FROZEN_PORT"}],["debug","boolean",{"as":"boolean","env":"FROZEN_DEBUG"}],["mode","\'fast\' | \'safe\'",{"oneOf":["fast","safe"],"env":"FROZEN_MODE"}],["greeting","string",{"inject":"greeting"}],["clock","#frozen2:src/parts/services.ts#parts.Clock",{"fresh":true}],["hidden","#frozen2:src/parts/contracts.ts#parts.Hidden",{"absent":"null","data":true}],["retries","number",{"absent":"undefined","as":"number"}],["plugins","##Array<#frozen2:src/parts/contracts.ts#parts.Plugin>",{"rest":true}]]}']; }
}
export class Duration {
    ms;
    constructor(ms) {
        this.ms = ms;
    }
    seconds() { return this.ms / 1000; }
    static set $plainwire(v) { }
    static get $plainwire() { return ['{"plainwire":2,"id":"#frozen2:src/parts/services.ts#parts.Duration","params":[["ms","number",{"as":"number"}]]}']; }
}
export class Defaults {
    timeout;
    mailer;
    open;
    preferences;
    port;
    constructor(timeout = new Duration(500), mailer = { via: 'pigeon' }, open = [], preferences, port = 80) {
        this.timeout = timeout;
        this.mailer = mailer;
        this.open = open;
        this.preferences = preferences;
        this.port = port;
    }
    static set $plainwire(v) { }
    static get $plainwire() { return ['{"plainwire":2,"id":"#frozen2:src/parts/services.ts#parts.Defaults","params":[["timeout","#frozen2:src/parts/services.ts#parts.Duration",{"absent":"undefined","default":"value"}],["mailer","Mailer",{"absent":"undefined","ignored":true}],["open","##Iterable<##string,##any,##any>",{"absent":"undefined","default":"empty","ifConfigured":true}],["preferences","#frozen2:src/parts/services.ts#parts.Preferences",{"absent":"undefined","data":true}],["port","Port",{"absent":"undefined","as":"number","named":"#frozen2:src/parts/contracts.ts#parts.Port"}]]}']; }
}
export class Overloaded {
    given;
    constructor(_size) { this.given = arguments.length; }
    static set $plainwire(v) { }
    static get $plainwire() { return ['{"plainwire":2,"id":"#frozen2:src/parts/services.ts#parts.Overloaded","params":[["size","number",{"absent":"undefined","as":"number"}]],"overloaded":true}']; }
}
export class Lazy {
    clock;
    mailer;
    container;
    constructor(clock, mailer, container) {
        this.clock = clock;
        this.mailer = mailer;
        this.container = container;
    }
    static set $plainwire(v) { }
    static get $plainwire() { return ['{"plainwire":2,"id":"#frozen2:src/parts/services.ts#parts.Lazy","params":[["clock","##()<#frozen2:src/parts/services.ts#parts.Clock>"],["mailer","#frozen2:src/parts/contracts.ts#parts.MailerSource",{"or":"##()<#frozen2:src/parts/contracts.ts#parts.Mailer>"}],["container","#plainwire#Container"]]}']; }
}
export class Clocks {
    all() { return [new Clock()]; }
    static set $plainwire(v) { }
    static get $plainwire() { return ['{"plainwire":2,"id":"#frozen2:src/parts/services.ts#parts.Clocks","is":["#frozen2:src/parts/contracts.ts#parts.Store<#frozen2:src/parts/services.ts#parts.Clock>"]}']; }
}
export class Repo {
    store;
    constructor(store) {
        this.store = store;
    }
    static set $plainwire(v) { }
    static get $plainwire() { return ['{"plainwire":2,"id":"#frozen2:src/parts/services.ts#parts.Repo","params":[["store","#frozen2:src/parts/contracts.ts#parts.Store<#^#0>"]]}']; }
}
export class Ticket {
    clock;
    constructor(clock) {
        this.clock = clock;
    }
    static draw(clock) { return new this(clock); }
    static set $plainwire(v) { }
    static get $plainwire() { return ['{"plainwire":2,"id":"#frozen2:src/parts/services.ts#parts.Ticket","params":[["clock","#frozen2:src/parts/services.ts#parts.Clock"]],"closed":"private","lifetime":"transient","factory":["draw",[["clock","#frozen2:src/parts/services.ts#parts.Clock"]],true],"tags":[["label","urgent"]]}']; }
}
export class Handler {
    session;
    constructor(session) {
        this.session = session;
    }
    static set $plainwire(v) { }
    static get $plainwire() { return ['{"plainwire":2,"id":"#frozen2:src/parts/services.ts#parts.Handler","params":[["session","#frozen2:src/parts/contracts.ts#parts.Session"]],"interfaces":{"#frozen2:src/parts/contracts.ts#parts.Session":{"lifetime":"scoped"}}}']; }
}
export class Members {
    clock;
    calls = [];
    useMailer(mailer) { this.calls.push(mailer.via); }
    setAudit(audit) { this.calls.push(audit.name); }
    setSendmail(mailer) { this.calls.push(mailer.via); }
    start() { this.calls.push('started'); }
    static set $plainwire(v) { }
    static get $plainwire() { return ['{"plainwire":2,"id":"#frozen2:src/parts/services.ts#parts.Members","members":[["clock","property",[["clock","#frozen2:src/parts/services.ts#parts.Clock"]]],["useMailer","method",[["mailer","#frozen2:src/parts/contracts.ts#parts.Mailer"]]],["setAudit","setter",[["audit","#frozen2:src/parts/services.ts#parts.Audit"]]],["setSendmail","ignored",[["mailer","#frozen2:src/parts/services.ts#parts.Sendmail"]]],["start","init",[]]]}']; }
}
export const named = (Base) => class extends Base {
    named = true;
    static set $plainwire_d69b82(v) { }
    static get $plainwire_d69b82() { return ['{"plainwire":2,"id":"#frozen2:src/parts/services.ts:1#parts.anonymous","forwards":true}']; }
    static set $plainwire(v) { }
    static get $plainwire() { return ['{"plainwire":2}']; }
};
export class Calendar {
    start;
    constructor(start) {
        this.start = start;
    }
    static set $plainwire(v) { }
    static get $plainwire() { return ['{"plainwire":2,"id":"#frozen2:src/parts/services.ts#parts.Calendar","params":[["start","##Date"]]}']; }
}
export class Page {
    number = 1;
    static set $plainwire(v) { }
    static get $plainwire() { return ['{"plainwire":2,"id":"#frozen2:src/parts/services.ts#parts.Page","depths":[2]}']; }
}
export class Db {
    host;
    constructor(host) {
        this.host = host;
    }
    static set $plainwire(v) { }
    static get $plainwire() { return ['{"plainwire":2,"id":"#frozen2:src/parts/services.ts#parts.Db","params":[["host","string"]]}']; }
}
export class Orders {
    writes;
    reads;
    constructor(writes, reads) {
        this.writes = writes;
        this.reads = reads;
    }
    static set $plainwire(v) { }
    static get $plainwire() { return ['{"plainwire":2,"id":"#frozen2:src/parts/services.ts#parts.Orders","params":[["writes","#frozen2:src/parts/services.ts#parts.PrimaryDb",{"or":"#frozen2:src/parts/services.ts#parts.Db"}],["reads","#frozen2:src/parts/services.ts#parts.ReplicaDb",{"or":"#frozen2:src/parts/services.ts#parts.Db"}]]}']; }
}
