export class Png {
    format() { return 'png'; }
    static set $plainwire(v) { }
    static get $plainwire() { return ['{"plainwire":2,"id":"#frozen2:src/parts/assembled.ts#parts.Png","is":["#frozen2:src/parts/assembled.ts#parts.Codec"],"key":"png"}']; }
}
export class Webp {
    format() { return 'webp'; }
    static set $plainwire(v) { }
    static get $plainwire() { return ['{"plainwire":2,"id":"#frozen2:src/parts/assembled.ts#parts.Webp","is":["#frozen2:src/parts/assembled.ts#parts.Codec"],"key":"webp","order":-1}']; }
}
export class Shape {
    sides = 0;
    static set $plainwire(v) { }
    static get $plainwire() { return ['{"plainwire":2,"id":"#frozen2:src/parts/assembled.ts#parts.Shape"}']; }
}
export class Square extends Shape {
    sides = 4;
    static set $plainwire(v) { }
    static get $plainwire() { return ['{"plainwire":2,"id":"#frozen2:src/parts/assembled.ts#parts.Square","is":["##extends<#frozen2:src/parts/assembled.ts#parts.Shape>"]}']; }
}
export class Export {
    clock;
    file;
    constructor(clock, file) {
        this.clock = clock;
        this.file = file;
    }
    static set $plainwire(v) { }
    static get $plainwire() { return ['{"plainwire":2,"id":"#frozen2:src/parts/assembled.ts#parts.Export","params":[["clock","#frozen2:src/parts/services.ts#parts.Clock"],["file","string"]]}']; }
}
export class Log {
    consumer;
    constructor(consumer) {
        this.consumer = consumer;
    }
    static set $plainwire(v) { }
    static get $plainwire() { return ['{"plainwire":2,"id":"#frozen2:src/parts/assembled.ts#parts.Log","params":[["consumer","#plainwire#Consumer"]],"lifetime":"transient"}']; }
}
export class Studio {
    deps;
    start;
    later;
    codecs;
    byKey;
    shapes;
    log;
    constructor(deps, start, later, codecs, byKey, shapes, log) {
        this.deps = deps;
        this.start = start;
        this.later = later;
        this.codecs = codecs;
        this.byKey = byKey;
        this.shapes = shapes;
        this.log = log;
    }
    static set $plainwire(v) { }
    static get $plainwire() { return ['{"plainwire":2,"id":"#frozen2:src/parts/assembled.ts#parts.Studio","params":[["deps","{ clock: Clock; title: string }",{"assembly":{"members":[["clock","#frozen2:src/parts/services.ts#parts.Clock"],["title","string"]]}}],["start","(file: string) => Export",{"assembly":{"of":"#frozen2:src/parts/assembled.ts#parts.Export","takes":[["file","string"]]}}],["later","##Promise<#frozen2:src/parts/services.ts#parts.Clock>",{"assembly":{"of":"#frozen2:src/parts/services.ts#parts.Clock","promise":true}}],["codecs","##Map<##string,##()<#frozen2:src/parts/assembled.ts#parts.Codec>>",{"assembly":{"of":"#frozen2:src/parts/assembled.ts#parts.Codec","collect":"map","takes":[]}}],["byKey","Record<string, Codec>",{"assembly":{"of":"#frozen2:src/parts/assembled.ts#parts.Codec","collect":"record"},"named":"##Record<##string,#frozen2:src/parts/assembled.ts#parts.Codec>"}],["shapes","Shape[]",{"assembly":{"of":"##extends<#frozen2:src/parts/assembled.ts#parts.Shape>","collect":"list"},"named":"##Array<#frozen2:src/parts/assembled.ts#parts.Shape>"}],["log","#frozen2:src/parts/assembled.ts#parts.Log"]]}']; }
}
export class Greeter {
    deps;
    constructor(deps) {
        this.deps = deps;
    }
    static set $plainwire(v) { }
    static get $plainwire() { return ['{"plainwire":2,"id":"#frozen2:src/parts/assembled.ts#parts.Greeter","params":[["deps","{ locale: Locale }",{"assembly":{"members":[["locale","#frozen2:src/parts/assembled.ts#parts.Locale"]],"ifProvided":true}}]]}']; }
}
export class Cached {
    deps;
    constructor(deps) {
        this.deps = deps;
    }
    format() { return 'cached'; }
    static set $plainwire(v) { }
    static get $plainwire() { return ['{"plainwire":2,"id":"#frozen2:src/parts/assembled.ts#parts.Cached","params":[["deps","{ inner: Codec; clock: Clock }",{"assembly":{"members":[["clock","#frozen2:src/parts/services.ts#parts.Clock"],["inner","#frozen2:src/parts/assembled.ts#parts.Codec"]]}}]],"is":["#frozen2:src/parts/assembled.ts#parts.Codec"]}']; }
}
