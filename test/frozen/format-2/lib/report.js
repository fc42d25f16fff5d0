import { Container, token, wire } from 'plainwire';
import { Container as Mini } from 'plainwire/mini';
import { Db, Letter, named } from './parts/services.js';
import * as $pw0 from "./parts/services.js";
import * as $pw1 from "./parts/assembled.js";
import * as $pw2 from "./parts/Stamp.js";
import * as $pw3 from "./parts/functions.js";
var $pwAll,$pwLink,$pwFile=$pwAdd([2,'frozen2@1.0.0:src/report.ts','{"plainwire":2,"home":"#frozen2:","types":[["#frozen2:src/parts/contracts.ts#parts.Port"],["#frozen2:src/parts/services.ts#parts.Sendmail",{}],["##Date",{"params":[["args","unknown[]",{"rest":true}]],"overloaded":true},{"foreign":true}],["#frozen2:src/parts/assembled.ts#parts.Studio",{"params":[["deps","{ clock: Clock; title: string }",{"assembly":{"members":[["clock","#frozen2:src/parts/services.ts#parts.Clock"],["title","string"]]}}],["start","(file: string) => Export",{"assembly":{"of":"#frozen2:src/parts/assembled.ts#parts.Export","takes":[["file","string"]]}}],["later","##Promise<#frozen2:src/parts/services.ts#parts.Clock>",{"assembly":{"of":"#frozen2:src/parts/services.ts#parts.Clock","promise":true}}],["codecs","##Map<##string,##()<#frozen2:src/parts/assembled.ts#parts.Codec>>",{"assembly":{"of":"#frozen2:src/parts/assembled.ts#parts.Codec","collect":"map","takes":[]}}],["byKey","Record<string, Codec>",{"assembly":{"of":"#frozen2:src/parts/assembled.ts#parts.Codec","collect":"record"},"named":"##Record<##string,#frozen2:src/parts/assembled.ts#parts.Codec>"}],["shapes","Shape[]",{"assembly":{"of":"##extends<#frozen2:src/parts/assembled.ts#parts.Shape>","collect":"list"},"named":"##Array<#frozen2:src/parts/assembled.ts#parts.Shape>"}],["log",38]]}],["#frozen2:src/parts/functions.ts#parts.Pool",0,{"implementations":{"#frozen2:src/parts/functions.ts:function#parts.connect":1},"provided":true}],["#frozen2:src/parts/services.ts#parts.PrimaryDb",0,{"synonyms":["#frozen2:src/parts/services.ts#parts.PrimaryDb","#frozen2:src/parts/services.ts#parts.ReplicaDb","#frozen2:src/parts/services.ts#parts.Db"]}],["#frozen2:src/parts/services.ts#parts.ReplicaDb",0,{"synonyms":["#frozen2:src/parts/services.ts#parts.PrimaryDb","#frozen2:src/parts/services.ts#parts.ReplicaDb","#frozen2:src/parts/services.ts#parts.Db"]}],["#frozen2:src/parts/services.ts#parts.Db",{"params":[["host","string"]]},{"synonyms":["#frozen2:src/parts/services.ts#parts.PrimaryDb","#frozen2:src/parts/services.ts#parts.ReplicaDb","#frozen2:src/parts/services.ts#parts.Db"]}],["#frozen2:src/parts/services.ts#parts.Lazy",{"params":[["clock","##()<#frozen2:src/parts/services.ts#parts.Clock>"],["mailer",40,{"or":"##()<#frozen2:src/parts/contracts.ts#parts.Mailer>"}],["container","#plainwire#Container"]]}],["#frozen2:src/parts/services.ts#parts.Options",{"params":[["port","number",{"as":"number","env":"FROZEN_PORT"}],["debug","boolean",{"as":"boolean","env":"FROZEN_DEBUG"}],["mode","\'fast\' | \'safe\'",{"oneOf":["fast","safe"],"env":"FROZEN_MODE"}],["greeting","string",{"inject":"greeting"}],["clock",10,{"fresh":true}],["hidden",18,{"absent":"null","data":true}],["retries","number",{"absent":"undefined","as":"number"}],["plugins","##Array<#frozen2:src/parts/contracts.ts#parts.Plugin>",{"rest":true}]]}],["#frozen2:src/parts/services.ts#parts.Clock",{}],["#frozen2:src/parts/services.ts#parts.Time",0,{"means":"#frozen2:src/parts/services.ts#parts.Clock"}],["#frozen2:src/parts/services.ts#parts.Repo",{"params":[["store","#frozen2:src/parts/contracts.ts#parts.Store<#^#0>"]]},{"defaults":"#frozen2:src/parts/services.ts#parts.Repo<#frozen2:src/parts/services.ts#parts.Clock>"}],["#frozen2:src/parts/services.ts#parts.Ticket",{"params":[["clock",10]],"closed":"private","lifetime":"transient","factory":["draw",[["clock","#frozen2:src/parts/services.ts#parts.Clock"]],true],"tags":[["label","urgent"]]}],["#frozen2:src/parts/contracts.ts#parts.Session",0,{"lifetime":"scoped"}],["#frozen2:src/parts/services.ts#parts.Handler",{"params":[["session",14]]}],["#frozen2:src/parts/services.ts#parts.Members",{"members":[["clock","property",[["clock","#frozen2:src/parts/services.ts#parts.Clock"]]],["useMailer","method",[["mailer","#frozen2:src/parts/contracts.ts#parts.Mailer"]]],["setAudit","setter",[["audit","#frozen2:src/parts/services.ts#parts.Audit"]]],["setSendmail","ignored",[["mailer","#frozen2:src/parts/services.ts#parts.Sendmail"]]],["start","init",[]]]}],["#frozen2:src/parts/services.ts#parts.Calendar",{"params":[["start",2]]}],["#frozen2:src/parts/contracts.ts#parts.Hidden",0,{"fix":"Export parts.Secret from src/parts/unreachable.ts, so that it can be linked."}],["#frozen2:src/parts/services.ts#parts.Defaults",{"params":[["timeout",44,{"absent":"undefined","default":"value"}],["mailer","Mailer",{"absent":"undefined","ignored":true}],["open","##Iterable<##string,##any,##any>",{"absent":"undefined","default":"empty","ifConfigured":true}],["preferences",46,{"absent":"undefined","data":true}],["port","Port",{"absent":"undefined","as":"number","named":"#frozen2:src/parts/contracts.ts#parts.Port"}]]}],["#frozen2:src/parts/services.ts#parts.Overloaded",{"params":[["size","number",{"absent":"undefined","as":"number"}]],"overloaded":true}],["#frozen2:src/parts/services.ts#parts.Page",{"depths":[2]}],["#frozen2:src/parts/services.ts#parts.Orders",{"params":[["writes",5,{"or":"#frozen2:src/parts/services.ts#parts.Db"}],["reads",6,{"or":"#frozen2:src/parts/services.ts#parts.Db"}]]}],["#frozen2:src/parts/services.ts#parts.Timed",{"params":[["inner",41]]},{"wraps":{"#frozen2:src/parts/contracts.ts#parts.Plugin":["inner"]}}],["#frozen2:src/parts/assembled.ts#parts.Locale"],["#frozen2:src/parts/assembled.ts#parts.Greeter",{"params":[["deps","{ locale: Locale }",{"assembly":{"members":[["locale","#frozen2:src/parts/assembled.ts#parts.Locale"]],"ifProvided":true}}]]}],["#frozen2:src/parts/functions.ts#parts.Users",0,{"implementations":{"#frozen2:src/parts/functions.ts:function#parts.createUsers":1}}],["#frozen2:src/parts/services.ts#parts.Letter",{"params":[["ink",29],["stamp",30],["mailer",31]]}],["##Array<#frozen2:src/parts/assembled.ts#parts.Shape>",0,{"fix":"To collect Square, make Shape abstract or the parameter required."}],["#frozen2:src/parts/services.ts#parts.Ink",{}],["#frozen2:src/parts/Stamp.ts:default#parts.Stamp",{}],["#frozen2:src/parts/contracts.ts#parts.Mailer",0,{"implementations":{"#frozen2:src/parts/services.ts#parts.Smtp":3,"#frozen2:src/parts/services.ts#parts.Sendmail":1}}],["#frozen2:src/parts/assembled.ts#parts.Export",{"params":[["clock",10],["file","string"]]}],["##Promise",0,{"foreign":true}],["##Map",0,{"foreign":true}],["#frozen2:src/parts/assembled.ts#parts.Codec",0,{"implementations":{"#frozen2:src/parts/assembled.ts#parts.Png":1,"#frozen2:src/parts/assembled.ts#parts.Webp":1,"#frozen2:src/parts/assembled.ts#parts.Cached":1}}],["#frozen2:src/parts/assembled.ts#parts.Cached",{"params":[["deps","{ inner: Codec; clock: Clock }",{"assembly":{"members":[["clock","#frozen2:src/parts/services.ts#parts.Clock"],["inner","#frozen2:src/parts/assembled.ts#parts.Codec"]]}}]]},{"wrapsWithin":{"#frozen2:src/parts/assembled.ts#parts.Codec":[["{ inner: Codec; clock: Clock }","deps","inner"]]}}],["##extends<#frozen2:src/parts/assembled.ts#parts.Shape>",0,{"implementations":{"#frozen2:src/parts/assembled.ts#parts.Square":1}}],["#frozen2:src/parts/assembled.ts#parts.Log",{"params":[["consumer","#plainwire#Consumer"]],"lifetime":"transient"}],["#frozen2:src/parts/functions.ts:function#parts.connect",{"provides":true,"params":[["host","string"]]}],["#frozen2:src/parts/contracts.ts#parts.MailerSource"],["#frozen2:src/parts/contracts.ts#parts.Plugin",0,{"implementations":{"#frozen2:src/parts/services.ts#parts.Audit":1,"#frozen2:src/parts/services.ts#parts.Timed":1}}],["#frozen2:src/parts/services.ts#parts.Audit",{}],["#frozen2:src/parts/services.ts#parts.Smtp",{}],["#frozen2:src/parts/services.ts#parts.Duration",{"params":[["ms","number",{"as":"number"}]]}],["##Iterable"],["#frozen2:src/parts/services.ts#parts.Preferences"],["#frozen2:src/parts/functions.ts:function#parts.createUsers",{"provides":true,"params":[["arg0","{ clock: Clock }",{"assembly":{"members":[["clock","#frozen2:src/parts/services.ts#parts.Clock"]]}}]]}],["#frozen2:src/parts/assembled.ts#parts.Png",{"key":"png"}],["#frozen2:src/parts/assembled.ts#parts.Webp",{"key":"webp","order":-1}],["#frozen2:src/parts/assembled.ts#parts.Square",{}],["#frozen2:src/parts/contracts.ts#parts.Store"],["#frozen2:src/parts/contracts.ts#parts.Store<#frozen2:src/parts/services.ts#parts.Clock>",0,{"implementations":{"#frozen2:src/parts/services.ts#parts.Clocks":1}}],["#frozen2:src/parts/services.ts#parts.Clocks",{}]],"asked":["Post"]}',($pwRow,$pwNeighbour)=>{switch($pwRow){case 1:return $pw0.Sendmail;case 2:return globalThis.Date;case 3:return $pw1.Studio;case 7:return $pw0.Db;case 8:return $pw0.Lazy;case 9:return $pw0.Options;case 10:return $pw0.Clock;case 12:return $pw0.Repo;case 13:return $pw0.Ticket;case 15:return $pw0.Handler;case 16:return $pw0.Members;case 17:return $pw0.Calendar;case 19:return $pw0.Defaults;case 20:return $pw0.Overloaded;case 21:return $pw0.Page;case 22:return $pw0.Orders;case 23:return $pw0.Timed;case 25:return $pw1.Greeter;case 27:return $pw0.Letter;case 29:return $pwNeighbour($pw0.Letter,'#frozen2:src/parts/services.ts#parts.Ink');case 30:return $pw2.default;case 32:return $pw1.Export;case 36:return $pw1.Cached;case 38:return $pw1.Log;case 39:return $pw3.connect;case 42:return $pw0.Audit;case 43:return $pw0.Smtp;case 44:return $pw0.Duration;case 47:return $pw3.createUsers;case 48:return $pw1.Png;case 49:return $pw1.Webp;case 50:return $pw1.Square;case 53:return $pw0.Clocks;}},{15:(C,f,p0)=>s=>{try{return new C(p0(s))}catch(e){throw f(e)}},38:(C,f,p0)=>s=>{try{return new C(p0(s))}catch(e){throw f(e)}}}]);
function $pwAdd(l){var k=globalThis.Symbol.for('plainwire.links');$pwAll=globalThis[k]||(globalThis[k]={files:new globalThis.Map,revision:0});($pwAll.links||$pwAll.files).set(l[1],l);$pwAll.revision++;return $pwLink=l};
function $pw(v){if($pwAll)$pwAll.caller=$pwLink;return v};
function failureOf(run) {
    try {
        run();
    }
    catch (error) {
        return error;
    }
}
export async function report() {
    class Seal {
        wax = 'red';
        static set $plainwire_caf660(v) { }
        static get $plainwire_caf660() { return ['{"plainwire":2,"id":"#frozen2:src/report.ts:1#Seal"}']; }
        static set $plainwire(v) { }
        static get $plainwire() { return ['{"plainwire":2}']; }
    }
    class Local {
        letter;
        seal;
        constructor(letter, seal) {
            this.letter = letter;
            this.seal = seal;
        }
        static set $plainwire_371c94(v) { }
        static get $plainwire_371c94() { return ['{"plainwire":2,"id":"#frozen2:src/report.ts:2#Local","params":[["letter","#frozen2:src/parts/services.ts#parts.Letter"],["seal","#frozen2:src/report.ts:1#Seal"]]}',0,{'#frozen2:src/report.ts:1#Seal':()=>Seal}]; }
        static set $plainwire(v) { }
        static get $plainwire() { return ['{"plainwire":2}']; }
    }
    $pwAdd([2,'frozen2@1.0.0:src/report.ts local','{"plainwire":2,"home":"#frozen2:","types":[["#frozen2:src/report.ts:2#Local",{"params":[["letter","#frozen2:src/parts/services.ts#parts.Letter"],["seal",1]]},{"ownList":true}],["#frozen2:src/report.ts:1#Seal",{}]]}',($pwRow,$pwNeighbour)=>{switch($pwRow){case 0:return Local;case 1:return Seal;}},0,$pwFile]);
    const app = new Container($pw({
        values: { greeting: 'hello' },
        aliases: { Post: 'parts.Sendmail' },
        createArgs: { Date: [0], Studio: { title: 'north' }, Pool: { host: 'local' } },
        autoSetters: true,
        tags: { label: (instance, label) => Object.assign(instance, { label }) },
    }))
        .singleton('PrimaryDb', $pw(() => new Db('primary')))
        .singleton('ReplicaDb', $pw(() => new Db('replica')));
    $pwAdd([2,'frozen2@1.0.0:src/report.ts local','{"plainwire":2,"home":"#frozen2:","types":[["#frozen2:src/report.ts:2#Local",{"params":[["letter","#frozen2:src/parts/services.ts#parts.Letter"],["seal",1]]},{"ownList":true}],["#frozen2:src/report.ts:1#Seal",{}]]}',($pwRow,$pwNeighbour)=>{switch($pwRow){case 0:return Local;case 1:return Seal;}},0,$pwFile]);
    const lazy = app.get($pw('Lazy'));
    $pwAdd([2,'frozen2@1.0.0:src/report.ts local','{"plainwire":2,"home":"#frozen2:","types":[["#frozen2:src/report.ts:2#Local",{"params":[["letter","#frozen2:src/parts/services.ts#parts.Letter"],["seal",1]]},{"ownList":true}],["#frozen2:src/report.ts:1#Seal",{}]]}',($pwRow,$pwNeighbour)=>{switch($pwRow){case 0:return Local;case 1:return Seal;}},0,$pwFile]);
    const studio = app.get($pw('Studio'));
    $pwAdd([2,'frozen2@1.0.0:src/report.ts local','{"plainwire":2,"home":"#frozen2:","types":[["#frozen2:src/report.ts:2#Local",{"params":[["letter","#frozen2:src/parts/services.ts#parts.Letter"],["seal",1]]},{"ownList":true}],["#frozen2:src/report.ts:1#Seal",{}]]}',($pwRow,$pwNeighbour)=>{switch($pwRow){case 0:return Local;case 1:return Seal;}},0,$pwFile]);
    const local = app.get($pw('Local'));
    $pwAdd([2,'frozen2@1.0.0:src/report.ts local','{"plainwire":2,"home":"#frozen2:","types":[["#frozen2:src/report.ts:2#Local",{"params":[["letter","#frozen2:src/parts/services.ts#parts.Letter"],["seal",1]]},{"ownList":true}],["#frozen2:src/report.ts:1#Seal",{}]]}',($pwRow,$pwNeighbour)=>{switch($pwRow){case 0:return Local;case 1:return Seal;}},0,$pwFile]);
    return {
        letter: app.get($pw(Letter)),
        options: app.get($pw('Options')),
        fresh: app.get($pw('Options')).clock !== app.get($pw('Clock')),
        lazy: [lazy.clock() === app.get($pw('Time')), lazy.mailer().via, lazy.container === app],
        repo: app.get($pw('Repo')).store.all(),
        ticket: [app.get($pw('Ticket')), app.get($pw('Ticket')) !== app.get($pw('Ticket'))],
        handler: [app.createScope().set(token('#frozen2:src/parts/contracts.ts#parts.Session'), $pw({ user: 'ann' })).get($pw('Handler')), failureOf(() => app.get($pw('Handler')))?.code],
        members: app.get($pw('Members')),
        mixin: app.get($pw(named(Letter))),
        calendar: app.get($pw('Calendar')),
        local: [local.letter === app.get($pw(Letter)), local.seal],
        alias: app.get($pw('Post')),
        fix: failureOf(() => app.get($pw('Hidden')))?.message.split('\n').at(-1),
        defaults: app.get($pw('Defaults')),
        overloaded: app.get($pw('Overloaded')),
        page: app.createScope().get($pw('Page')),
        orders: app.get($pw('Orders')),
        wrapper: app.get($pw('Timed')),
        studio: {
            deps: studio.deps,
            started: studio.start('may.csv'),
            later: await studio.later,
            codecs: [...studio.codecs].map(([key, codec]) => `${key}: ${codec().format()}`),
            byKey: Object.keys(studio.byKey),
            shapes: studio.shapes,
            log: studio.log,
        },
        greeter: app.set('Locale', $pw({ language: 'en' })).get($pw('Greeter')),
        pool: await app.getAsync($pw('Pool')),
        user: app.get($pw('Users')).find(7),
        wired: wire((clock, times) => [clock, times], $pw({ times: 2 }), '["#frozen2:src/report.ts:wire#function",[["clock","#frozen2:src/parts/services.ts#parts.Clock"],["times","number",{"as":"number"}]]]')(app),
        mini: new Mini(...$pw([])).get($pw('Letter')),
    };
}
