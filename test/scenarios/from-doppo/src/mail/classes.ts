export class Transport {
  constructor(public host: string, public options: { port: number; from: string[] }) {}
}
export class Mailer {
  constructor(public transport: Transport, public signature: string) {}
}
