import { once } from 'node:events';
import { createApp } from './app.js';
import { Server } from './Server.js';

// Listening from the start, so that a signal during start-up closes the database too.
const stopSignal = Promise.race([once(process, 'SIGTERM'), once(process, 'SIGINT')]);

await using app = createApp();
const server = app.get(Server);
// With the connection started, requests can use `get`.
await app.getAsync('Database');
await server.listen();

await stopSignal;
// Requests under way still need the container, so the server closes first.
await server.close();
