import type { Logger } from './classes.js';

/** Named only in services.json. */
export class Blog {
  title = '';
  audit?: Logger;
  plugins: string[] = [];
  constructor(public log: Logger, public pageSize: number) {}
  setAudit(audit: Logger) {
    this.audit = audit;
  }
  enable(...names: string[]) {
    this.plugins.push(...names);
  }
}
