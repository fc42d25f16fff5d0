export class Logger {}
export class Formatter {}
export class Report {
  constructor(public log: Logger, public formatter: Formatter) {}
}
export class Database {
  constructor(public host: string, public port: number, public tls: boolean, public user: string) {}
}
export class TaggedDatabase {
  constructor(
    /** @inject db.host */ public host: string,
    /** @env DB_PORT */ public port: number,
    /** @env DB_POOL */ public pool = 4,
    public user: string,
  ) {}
}
