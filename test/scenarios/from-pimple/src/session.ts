export class Storage {
  constructor(public cookie: string) {}
}
export class Session {
  notes: string[] = [];
  constructor(public storage: Storage) {}
}
export class Ticket {}
