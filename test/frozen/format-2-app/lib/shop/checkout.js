export class Gateway {
    key;
    name = 'card';
    constructor(key) {
        this.key = key;
    }
    static set $plainwire(v) { }
    static get $plainwire() { return ['{"plainwire":2,"id":"#shop2:src/shop/checkout.ts#shop.Gateway","params":[["key","string"]]}']; }
}
export class Loyalty {
    name = 'loyalty';
    static set $plainwire(v) { }
    static get $plainwire() { return ['{"plainwire":2,"id":"#shop2:src/shop/checkout.ts#shop.Loyalty","is":["#frozen2:src/parts/contracts.ts#parts.Plugin"]}']; }
}
export class Checkout {
    gateway;
    letter;
    plugins;
    users;
    constructor(gateway, letter, plugins, users) {
        this.gateway = gateway;
        this.letter = letter;
        this.plugins = plugins;
        this.users = users;
    }
    static set $plainwire(v) { }
    static get $plainwire() { return ['{"plainwire":2,"id":"#shop2:src/shop/checkout.ts#shop.Checkout","params":[["gateway","#shop2:src/shop/checkout.ts#shop.Gateway"],["letter","#frozen2:src/parts/services.ts#parts.Letter"],["plugins","##Array<#frozen2:src/parts/contracts.ts#parts.Plugin>"],["users","#frozen2:src/parts/functions.ts#parts.Users"]]}']; }
}
