import Fastify from 'fastify';
import type { FastifyRequest } from 'fastify';
import { token } from 'plainwire';
import type { Container } from 'plainwire';
import type { Caller } from './Caller.js';
import { Notes } from './Notes.js';

// A real service would authenticate the caller; this one takes a header's word for it.
const headers = { type: 'object', required: ['x-user'] };
const body = { type: 'object', required: ['text'], properties: { text: { type: 'string', minLength: 1 } } };

export class Server {
  private readonly http = Fastify();

  constructor(
    private readonly container: Container,
    private readonly host: string,
    private readonly port: number,
  ) {
    this.http.get('/notes', { schema: { headers } }, async (request) => {
      await using scope = this.scopeFor(request);
      return await scope.get(Notes).list();
    });

    this.http.post<{ Body: { text: string } }>(
      '/notes',
      { schema: { headers, body } },
      async (request, reply) => {
        await using scope = this.scopeFor(request);
        reply.code(201);
        return await scope.get(Notes).add(request.body.text);
      },
    );

    // Once closing, a kept-alive connection would hold the server open after its last response.
    this.http.addHook('onSend', async (_, reply) => {
      if (!this.http.server.listening) reply.header('connection', 'close');
    });
  }

  private scopeFor(request: FastifyRequest): Container {
    return this.container.createScope().set(token<Caller>(), { user: String(request.headers['x-user']) });
  }

  /** Resolves to the server's address. */
  listen(): Promise<string> {
    return this.http.listen({ host: this.host, port: this.port });
  }

  /** Stops accepting connections, and waits for the requests under way. */
  async close(): Promise<void> {
    await this.http.close();
  }
}
