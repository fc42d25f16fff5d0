export class Card {
    key;
    name = 'card';
    constructor(key) {
        this.key = key;
    }
    static get $plainwire() { return ['{"plainwire":1,"id":"#shop:src/shop/checkout.ts#shop.Card","params":[["key","string"]],"is":["#shop:src/shop/checkout.ts#shop.Gateway"]}', (C, f, p0) => s => { try {
            return new C(p0(s));
        }
        catch (e) {
            throw f(e);
        } }]; }
}
export class Cash {
    name = 'cash';
    static get $plainwire() { return ['{"plainwire":1,"id":"#shop:src/shop/checkout.ts#shop.Cash","is":["#shop:src/shop/checkout.ts#shop.Gateway"]}', (C, f) => s => { try {
            return new C();
        }
        catch (e) {
            throw f(e);
        } }]; }
}
export class Loyalty {
    name = 'loyalty';
    static get $plainwire() { return ['{"plainwire":1,"id":"#shop:src/shop/checkout.ts#shop.Loyalty","is":["#frozen:src/parts/contracts.ts#parts.Plugin"]}', (C, f) => s => { try {
            return new C();
        }
        catch (e) {
            throw f(e);
        } }]; }
}
/** @transient */
export class Checkout {
    gateway;
    letter;
    plugins;
    constructor(gateway, letter, plugins) {
        this.gateway = gateway;
        this.letter = letter;
        this.plugins = plugins;
    }
    static get $plainwire() { return ['{"plainwire":1,"id":"#shop:src/shop/checkout.ts#shop.Checkout","params":[["gateway","#shop:src/shop/checkout.ts#shop.Gateway"],["letter","#frozen:src/parts/services.ts#parts.Letter"],["plugins","##Array<#frozen:src/parts/contracts.ts#parts.Plugin>"]],"lifetime":"transient"}', (C, f, p0, p1, p2) => s => { try {
            return new C(p0(s), p1(s), p2(s));
        }
        catch (e) {
            throw f(e);
        } }]; }
}
