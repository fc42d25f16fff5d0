import Fastify from 'fastify';
import { token } from 'plainwire';
import type { Container } from 'plainwire';
import type { Caller } from './Caller.js';
import type { Log } from './Log.js';
import type { Route } from './routes.js';

// A real service would authenticate the caller; this one takes a header's word for it.
const headers = { type: 'object', required: ['x-user'] };

export class Server {
  private readonly http = Fastify();

  constructor(
    container: Container,
    routes: Route[],
    private readonly log: Log,
    private readonly host: string,
    private readonly port: number,
  ) {
    for (const { method, url, schema, handle } of routes) {
      this.http.route({
        method,
        url,
        schema: { headers, ...schema },
        handler: async (request, reply) => {
          await using scope = container.createScope();
          scope.set(token<Caller>(), { user: String(request.headers['x-user']) });
          return await handle(scope, request, reply);
        },
      });
    }

    // Once closing, a kept-alive connection would hold the server open after its last response.
    this.http.addHook('onSend', async (_, reply) => {
      if (!this.http.server.listening) reply.header('connection', 'close');
    });
  }

  async listen(): Promise<void> {
    this.log(`Listening on ${await this.http.listen({ host: this.host, port: this.port })}`);
  }

  /** Stops accepting connections, and waits for the requests under way. */
  async close(): Promise<void> {
    this.log('Stopping');
    await this.http.close();
  }
}
