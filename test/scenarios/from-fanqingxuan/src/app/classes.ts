export class Logger {
  constructor(public channel: string) {}
}
export class Request {}
export class Cache {
  constructor(public size: number) {}
}
