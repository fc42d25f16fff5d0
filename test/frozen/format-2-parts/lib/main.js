// dist/page.js
import { Container } from "plainwire";

// dist/services.js
var Clock = class {
  hour = 9;
  static set $plainwire(v) {
  }
  static get $plainwire() {
    return ['{"plainwire":2,"id":"#parts:src/services.ts#Clock"}'];
  }
};
var Prices = class {
  clock;
  constructor(clock) {
    this.clock = clock;
  }
  static set $plainwire(v) {
  }
  static get $plainwire() {
    return ['{"plainwire":2,"id":"#parts:src/services.ts#Prices","params":[["clock","#parts:src/services.ts#Clock"]],"lifetime":"transient"}'];
  }
};

// dist/page.js
var pw$Part0 = /* @__PURE__ */ pw$Join(true, {}, 0, 0, ["Timer"]);
var pw$Part1 = /* @__PURE__ */ pw$Join(true, { 2: '["#parts:src/services.ts#Clock",{}]' }, (pw$Row, pw$Neighbour) => {
  switch (pw$Row) {
    case 2:
      return Clock;
  }
}, 0);
var pw$Part2 = /* @__PURE__ */ pw$Join(pw$Part1, { 1: '["#parts:src/services.ts#Prices",{"params":[["clock",2]],"lifetime":"transient"}]' }, (pw$Row, pw$Neighbour) => {
  switch (pw$Row) {
    case 1:
      return Prices;
  }
}, { 1: (C, f, p0) => (s) => {
  try {
    return new C(p0(s));
  } catch (e) {
    throw f(e);
  }
} });
var pw$Joined;
function pw$Join(p, rows, classAt, builders, asked) {
  var s = pw$Joined || (pw$Joined = { rows: [], classes: [], builders: {}, asked: [] });
  for (var r in rows) {
    s.rows[r] = rows[r];
    s.classes[r] = classAt;
  }
  globalThis.Object.assign(s.builders, builders);
  if (asked)
    s.asked.push(...asked);
  return p && pw$Add(globalThis.Object.defineProperty([2, "parts:src/page.ts", 0, (r2, n) => s.classes[r2](r2, n), s.builders], 2, { get: () => '{"plainwire":2,"home":"#parts:","types":[' + globalThis.Array.from(s.rows, (r2) => r2 || '["##"]') + '],"asked":' + globalThis.JSON.stringify(s.asked) + "}" }));
}
var pw$All;
var pw$Link;
function pw$Add(l) {
  var k = globalThis.Symbol.for("plainwire.links");
  pw$All = globalThis[k] || (globalThis[k] = { files: new globalThis.Map(), revision: 0 });
  (pw$All.links || pw$All.files).set(l[1], l);
  pw$All.revision++;
  return pw$Link = l;
}
function pw$(p, v) {
  if (p && pw$All)
    pw$All.caller = pw$Link;
  return v;
}
var app = new Container(...pw$(true, []));
var prices = () => app.get(pw$(pw$Part2, "Prices"));
var hour = () => app.alias("Timer", pw$(pw$Part1, "Clock")).get(pw$(pw$Part0, "Timer")).hour;
export {
  hour,
  prices
};
