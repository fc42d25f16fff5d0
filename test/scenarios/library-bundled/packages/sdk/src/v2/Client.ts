export interface Transport {
  name: string;
}

export class Client {
  version = 2;
  constructor(readonly transport: Transport) {}
}
