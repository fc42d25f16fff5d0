export interface Mailer { send(): void }
export class Smtp implements Mailer { constructor(host: string) {} send() {} }
export class Signup { constructor(mailer: Mailer) {} }
export class Entity { constructor(id: number) {} }
export class Server { constructor(port: number, name: string) {} }
export class Pool { constructor(size: number) {} }
export interface Clock { now(): number }
export class Hen { constructor(egg: Egg) {} }
export class Egg { constructor(hen: Hen) {} }
/** @scoped */
export class Session {}
/** @singleton */
export class Audit { constructor(session: Session) {} }
