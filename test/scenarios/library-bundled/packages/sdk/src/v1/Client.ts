export interface Transport {
  name: string;
}

export class Client {
  version = 1;
  constructor(readonly transport: Transport) {}
}
