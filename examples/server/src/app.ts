import { Container, env } from 'plainwire';

export function createApp(): Container {
  return new Container({
    createArgs: {
      Database: { location: env('DATABASE', 'memory://') },
      Server: { host: env('HOST', '127.0.0.1'), port: env('PORT', 3000) },
    },
  });
}
