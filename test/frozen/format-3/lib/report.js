import { Container } from 'plainwire';
import { describeShop } from './index.js';
import * as pw$0 from './index.js';
import * as pw$1 from 'plainwire/rules';
var pw$Part0 = /*#__PURE__*/ pw$Join(true, { 2: '["#frozen3:src/index.ts#Machine",{}]' }, (pw$Row, pw$Neighbour) => { switch (pw$Row) {
    case 2: return pw$0.Machine;
} }, 0), pw$Part1 = /*#__PURE__*/ pw$Join(pw$Part0, { 3: '["#enum frozen3:src/index.ts#Method",0,{"means":"#frozen3:src/index.ts#Method"}]' }, 0, 0), pw$Part2 = /*#__PURE__*/ pw$Join(true, { 0: '["#frozen3:src/index.ts#Config"]' }, 0, 0), pw$Part3 = /*#__PURE__*/ pw$Join(pw$Part2 && pw$Part0, { 1: '["#frozen3:src/index.ts#Shop",{"params":[["record","Record<Method, Gateway>",{"assembly":{"members":[["card","#frozen3:src/index.ts#Gateway"],["invoice","#frozen3:src/index.ts#Gateway"]],"keyed":{"of":"#frozen3:src/index.ts#Gateway","collect":"record","keys":[["card","Method.Card"],["invoice","Method.Invoice"]]}},"named":"##Record<#frozen3:src/index.ts#Method,#frozen3:src/index.ts#Gateway>"}],["map","##Map<#frozen3:src/index.ts#Method,#frozen3:src/index.ts#Gateway>",{"assembly":{"of":"#frozen3:src/index.ts#Gateway","collect":"map","keys":[["card","Method.Card"],["invoice","Method.Invoice"]],"partial":true}}],["select","(method: Method) => Gateway",{"assembly":{"of":"#frozen3:src/index.ts#Gateway","keyed":{"of":"#frozen3:src/index.ts#Gateway","collect":"selector","keys":[["card","Method.Card"],["invoice","Method.Invoice"]],"takes":[]},"takes":[["method","Method"]]}}],["host","Config[\'mail\'][\'host\']",{"section":["#frozen3:src/index.ts#Config",["mail","host"]]}],["port","() => Config[\'port\']",{"section":["#frozen3:src/index.ts#Config",["port"],{"takes":[]}]}],["client",9],["filters","##Array<#frozen3:src/index.ts#Filter>"],["traced",12,{"provider":"#frozen3:src/index.ts:function#trace"}],["audit",14],["machine","#frozen3:src/index.ts#Machine<#frozen3:src/index.ts#Method>"],["metrics",15,{"absent":"undefined","data":true}]]}]', 4: '["##plainwire/rules",{},{"foreign":true}]', 5: '["#frozen3:src/index.ts#Gateway",0,{"implementations":{"#frozen3:src/index.ts#Card":3,"#frozen3:src/index.ts#Invoice":1}}]', 6: '["#frozen3:src/index.ts#Card",{"key":"Method.Card"}]', 7: '["#frozen3:src/index.ts#Invoice",{"key":"invoice"}]', 8: '["##Map",0,{"foreign":true}]', 9: '["#frozen3:src/index.ts#Client",{},{"implementations":{"#frozen3:src/index.ts:function#withTracing":1},"provided":true}]', 10: '["#frozen3:src/index.ts:function#withTracing",{"provides":true,"params":[["client",9]]},{"adjusts":true}]', 11: '["#frozen3:src/index.ts#Filter",0,{"implementations":{"#frozen3:src/index.ts#Header":1}}]', 12: '["#frozen3:src/index.ts#Header",0,{"listsProviders":true,"implementations":{"#frozen3:src/index.ts:function#auth":3,"#frozen3:src/index.ts:function#trace":1},"provided":true}]', 13: '["#frozen3:src/index.ts:function#trace",{"provides":true}]', 14: '["#frozen3:src/index.ts#Audit",{"params":[["arg0",17,{"assembly":{"members":[["journal","#frozen3:src/index.ts#Journal"]],"others":["shop"]}}]]}]', 15: '["#frozen3:src/index.ts#Metrics",0,{"implementations":{"#frozen3:src/index.ts:function#createMetrics":1}}]', 16: '["#frozen3:src/index.ts:function#auth",{"provides":true}]', 17: '["#frozen3:src/index.ts#Dependencies"]', 18: '["#frozen3:src/index.ts#Journal",{}]', 19: '["#frozen3:src/index.ts:function#createMetrics",{"provides":true,"params":[["port","Config[\'port\']",{"as":"number","section":["#frozen3:src/index.ts#Config",["port"]]}]],"optional":true}]' }, (pw$Row, pw$Neighbour) => { switch (pw$Row) {
    case 1: return pw$0.Shop;
    case 4: return pw$1.rules;
    case 6: return pw$0.Card;
    case 7: return pw$0.Invoice;
    case 9: return pw$0.Client;
    case 10: return pw$0.withTracing;
    case 13: return pw$0.trace;
    case 14: return pw$0.Audit;
    case 16: return pw$0.auth;
    case 18: return pw$0.Journal;
    case 19: return pw$0.createMetrics;
} }, 0);
var pw$Joined;
function pw$Join(p, rows, classAt, builders, asked) { var s = pw$Joined || (pw$Joined = { rows: [], classes: [], builders: {}, asked: [] }); for (var r in rows) {
    s.rows[r] = rows[r];
    s.classes[r] = classAt;
} globalThis.Object.assign(s.builders, builders); if (asked)
    s.asked.push(...asked); return p && pw$Add(globalThis.Object.defineProperty([3, 'frozen3@1.0.0:src/report.ts', 0, (r, n) => s.classes[r](r, n), s.builders], 2, { get: () => '{"plainwire":3,"home":"#frozen3:","types":[' + globalThis.Array.from(s.rows, r => r || '["##"]') + '],"asked":' + globalThis.JSON.stringify(s.asked) + '}' })); }
var pw$All, pw$Link;
function pw$Add(l) { var k = globalThis.Symbol.for('plainwire.links'); pw$All = globalThis[k] || (globalThis[k] = { files: new globalThis.Map, revision: 0 }); (pw$All.links || pw$All.files).set(l[1], l); pw$All.revision++; return pw$Link = l; }
function pw$(p, v) { if (p && pw$All)
    pw$All.caller = pw$Link; return v; }
export function report(port) {
    const app = new Container(...pw$(true, [])).set('Config', pw$(pw$Part2, { mail: { host: 'smtp' }, port }));
    return { ...describeShop(app.get(pw$(pw$Part3, 'Shop'))), named: app.get(pw$(pw$Part3, 'Shop')).machine === app.get(pw$(pw$Part1, 'Machine<Method>')) };
}
