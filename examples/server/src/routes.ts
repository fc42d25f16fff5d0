import type { FastifyReply, FastifyRequest, FastifySchema } from 'fastify';
import type { Container } from 'plainwire';
import { Notes } from './Notes.js';

/** The server takes every implementation, so a new route needs no registration. */
export interface Route {
  method: 'GET' | 'POST';
  url: string;
  schema?: FastifySchema;
  handle(scope: Container, request: FastifyRequest, reply: FastifyReply): Promise<unknown>;
}

/** @provides */
export const listNotes = (): Route => ({
  method: 'GET',
  url: '/notes',
  handle: (scope) => scope.get(Notes).list(),
});

/** @provides */
export const addNote = (): Route => ({
  method: 'POST',
  url: '/notes',
  schema: {
    body: { type: 'object', required: ['text'], properties: { text: { type: 'string', minLength: 1 } } },
  },
  handle(scope, { body }, reply) {
    reply.code(201);
    return scope.get(Notes).add((body as { text: string }).text);
  },
});
