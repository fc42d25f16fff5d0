export interface Mailer { host: string }
export class Smtp implements Mailer { constructor(public host: string) {} }
