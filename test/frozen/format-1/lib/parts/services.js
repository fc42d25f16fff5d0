class Ink {
    colour = 'blue';
    static get $plainwire() { return ['{"plainwire":1,"id":"#frozen:src/parts/services.ts#parts.Ink"}', (C, f) => s => { try {
            return new C();
        }
        catch (e) {
            throw f(e);
        } }]; }
}
export class Clock {
    ticks = true;
    static get $plainwire() { return ['{"plainwire":1,"id":"#frozen:src/parts/services.ts#parts.Clock"}', (C, f) => s => { try {
            return new C();
        }
        catch (e) {
            throw f(e);
        } }]; }
}
export class Smtp {
    via = 'smtp';
    static get $plainwire() { return ['{"plainwire":1,"id":"#frozen:src/parts/services.ts#parts.Smtp","is":["#frozen:src/parts/contracts.ts#parts.Mailer"],"primary":true}', (C, f) => s => { try {
            return new C();
        }
        catch (e) {
            throw f(e);
        } }]; }
}
export class Sendmail {
    via = 'sendmail';
    static get $plainwire() { return ['{"plainwire":1,"id":"#frozen:src/parts/services.ts#parts.Sendmail","is":["#frozen:src/parts/contracts.ts#parts.Mailer"]}', (C, f) => s => { try {
            return new C();
        }
        catch (e) {
            throw f(e);
        } }]; }
}
export class BasePlugin {
    static get $plainwire() { return ['{"plainwire":1,"id":"#frozen:src/parts/services.ts#parts.BasePlugin","is":["#frozen:src/parts/contracts.ts#parts.Plugin"],"closed":"abstract"}']; }
}
export class Audit extends BasePlugin {
    name = 'audit';
    static get $plainwire() { return ['{"plainwire":1,"id":"#frozen:src/parts/services.ts#parts.Audit","is":["#frozen:src/parts/contracts.ts#parts.Plugin","#frozen:src/parts/services.ts#parts.BasePlugin"]}', (C, f) => s => { try {
            return new C();
        }
        catch (e) {
            throw f(e);
        } }]; }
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
    static get $plainwire() { return ['{"plainwire":1,"id":"#frozen:src/parts/services.ts#parts.Letter","params":[["ink","#frozen:src/parts/services.ts#parts.Ink"],["stamp","#frozen:src/parts/Stamp.ts:default#parts.Stamp"],["mailer","#frozen:src/parts/contracts.ts#parts.Mailer"]]}', (C, f, p0, p1, p2) => s => { try {
            return new C(p0(s), p1(s), p2(s));
        }
        catch (e) {
            throw f(e);
        } }, { '#frozen:src/parts/services.ts#parts.Ink': () => Ink }]; }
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
    static get $plainwire() { return ['{"plainwire":1,"id":"#frozen:src/parts/services.ts#parts.Options","params":[["port","number",{"as":"number","env":"FROZEN_PORT"}],["debug","boolean",{"as":"boolean","env":"FROZEN_DEBUG"}],["mode","\'fast\' | \'safe\'",{"oneOf":["fast","safe"],"env":"FROZEN_MODE"}],["greeting","string",{"inject":"greeting"}],["clock","#frozen:src/parts/services.ts#parts.Clock",{"fresh":true}],["hidden","#frozen:src/parts/contracts.ts#parts.Hidden",{"absent":"null"}],["retries","number",{"absent":"undefined","as":"number"}],["plugins","##Array<#frozen:src/parts/contracts.ts#parts.Plugin>",{"rest":true}]]}', (C, f, p0, p1, p2, p3, p4, p5, p6, p7) => s => { try {
            return new C(p0(s), p1(s), p2(s), p3(s), p4(s), p5(s), p6(s), ...p7(s));
        }
        catch (e) {
            throw f(e);
        } }]; }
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
    static get $plainwire() { return ['{"plainwire":1,"id":"#frozen:src/parts/services.ts#parts.Lazy","params":[["clock","##()<#frozen:src/parts/services.ts#parts.Clock>"],["mailer","#frozen:src/parts/contracts.ts#parts.MailerSource",{"or":"##()<#frozen:src/parts/contracts.ts#parts.Mailer>"}],["container","#plainwire#Container"]]}', (C, f, p0, p1, p2) => s => { try {
            return new C(p0(s), p1(s), p2(s));
        }
        catch (e) {
            throw f(e);
        } }]; }
}
export class Clocks {
    all() { return [new Clock()]; }
    static get $plainwire() { return ['{"plainwire":1,"id":"#frozen:src/parts/services.ts#parts.Clocks","is":["#frozen:src/parts/contracts.ts#parts.Store<#frozen:src/parts/services.ts#parts.Clock>"]}', (C, f) => s => { try {
            return new C();
        }
        catch (e) {
            throw f(e);
        } }]; }
}
export class Repo {
    store;
    constructor(store) {
        this.store = store;
    }
    static get $plainwire() { return ['{"plainwire":1,"id":"#frozen:src/parts/services.ts#parts.Repo","params":[["store","#frozen:src/parts/contracts.ts#parts.Store<#^#0>"]]}', (C, f, p0) => s => { try {
            return new C(p0(s));
        }
        catch (e) {
            throw f(e);
        } }]; }
}
export class Ticket {
    clock;
    constructor(clock) {
        this.clock = clock;
    }
    static draw(clock) { return new this(clock); }
    static get $plainwire() { return ['{"plainwire":1,"id":"#frozen:src/parts/services.ts#parts.Ticket","params":[["clock","#frozen:src/parts/services.ts#parts.Clock"]],"closed":"private","lifetime":"transient","factory":["draw",[["clock","#frozen:src/parts/services.ts#parts.Clock"]],true],"tags":[["label","urgent"]]}']; }
}
export class Handler {
    session;
    constructor(session) {
        this.session = session;
    }
    static get $plainwire() { return ['{"plainwire":1,"id":"#frozen:src/parts/services.ts#parts.Handler","params":[["session","#frozen:src/parts/contracts.ts#parts.Session"]],"depths":[2],"interfaces":{"#frozen:src/parts/contracts.ts#parts.Session":{"lifetime":"scoped"}}}', (C, f, p0) => s => { try {
            return new C(p0(s));
        }
        catch (e) {
            throw f(e);
        } }]; }
}
export class Members {
    clock;
    calls = [];
    useMailer(mailer) { this.calls.push(mailer.via); }
    setAudit(audit) { this.calls.push(audit.name); }
    setSendmail(mailer) { this.calls.push(mailer.via); }
    static get $plainwire() { return ['{"plainwire":1,"id":"#frozen:src/parts/services.ts#parts.Members","members":[["clock","property",[["clock","#frozen:src/parts/services.ts#parts.Clock"]]],["useMailer","method",[["mailer","#frozen:src/parts/contracts.ts#parts.Mailer"]]],["setAudit","setter",[["audit","#frozen:src/parts/services.ts#parts.Audit"]]],["setSendmail","ignored",[["mailer","#frozen:src/parts/services.ts#parts.Sendmail"]]]]}', (C, f) => s => { try {
            return new C();
        }
        catch (e) {
            throw f(e);
        } }]; }
}
export const named = (Base) => class extends Base {
    named = true;
    static get $plainwire() { return ['{"plainwire":1,"id":"#frozen:src/parts/services.ts:1#parts.anonymous","forwards":true}']; }
};
export class Calendar {
    start;
    constructor(start) {
        this.start = start;
    }
    static get $plainwire() { return ['{"plainwire":1,"id":"#frozen:src/parts/services.ts#parts.Calendar","params":[["start","##Date"]]}', (C, f, p0) => s => { try {
            return new C(p0(s));
        }
        catch (e) {
            throw f(e);
        } }]; }
}
