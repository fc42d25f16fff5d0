import type { Logger } from '../Logger.js';
import type { Mailer } from '../mail/Mailer.js';

export class Signup { constructor(public mailer: Mailer) {} }
export class Report { constructor(public log: Logger, public title: string, public audit: Logger) {} }
export class Tags { tags: string[]; constructor(public first: number, ...tags: string[]) { this.tags = tags; } }
export class Holder { constructor(public value: unknown) {} }
