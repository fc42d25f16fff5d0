export default class {
    value = 'first class';
    static set $plainwire(v) { }
    static get $plainwire() { return ['{"plainwire":2,"id":"#frozen2:src/parts/Stamp.ts:default#parts.Stamp"}']; }
}
