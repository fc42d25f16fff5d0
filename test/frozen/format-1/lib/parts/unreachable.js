class Secret {
    hidden = true;
    static get $plainwire() { return ['{"plainwire":1,"id":"#frozen:src/parts/unreachable.ts#parts.Secret","is":["#frozen:src/parts/contracts.ts#parts.Hidden"]}', (C, f) => s => { try {
            return new C();
        }
        catch (e) {
            throw f(e);
        } }]; }
}
export {};
