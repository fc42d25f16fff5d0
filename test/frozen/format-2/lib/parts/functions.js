export class Pool {
    url;
    constructor(url) {
        this.url = url;
    }
    static set $plainwire(v) { }
    static get $plainwire() { return ['{"plainwire":2,"id":"#frozen2:src/parts/functions.ts#parts.Pool","params":[["url","string"]]}']; }
}
globalThis.Object.defineProperties(connect,{$plainwire:{configurable:true,value:['{"plainwire":2,"id":"#frozen2:src/parts/functions.ts:function#parts.connect","provides":true,"params":[["host","string"]],"is":["#frozen2:src/parts/functions.ts#parts.Pool"]}']}});
export async function connect(host) { return new Pool(`pool://${host}`); }
export const createUsers = /*#__PURE__*/globalThis.Object.defineProperties(({ clock }) => ({ find: (id) => `user ${id} ${clock.ticks}` }), {$plainwire:{configurable:true,value:['{"plainwire":2,"id":"#frozen2:src/parts/functions.ts:function#parts.createUsers","provides":true,"params":[["arg0","{ clock: Clock }",{"assembly":{"members":[["clock","#frozen2:src/parts/services.ts#parts.Clock"]]}}]],"is":["#frozen2:src/parts/functions.ts#parts.Users"]}']},name:{value:'createUsers'}});
