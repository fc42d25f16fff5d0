class Secret {
    hidden = true;
    static set $plainwire_490090(v) { }
    static get $plainwire_490090() { return ['{"plainwire":2,"id":"#frozen2:src/parts/unreachable.ts#parts.Secret","is":["#frozen2:src/parts/contracts.ts#parts.Hidden"]}']; }
    static set $plainwire(v) { }
    static get $plainwire() { return ['{"plainwire":2}']; }
}
export const unused = () => new Secret();
