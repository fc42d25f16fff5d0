export default class {
    value = 'first class';
    static get $plainwire() { return ['{"plainwire":1,"id":"#frozen:src/parts/Stamp.ts:default#parts.Stamp"}', (C, f) => s => { try {
            return new C();
        }
        catch (e) {
            throw f(e);
        } }]; }
}
