export class Client {
  constructor(readonly origin: string) {}
}

/** @provides */
export async function connect(host: string): Promise<Client> {
  return new Client(`https://${host}`);
}
