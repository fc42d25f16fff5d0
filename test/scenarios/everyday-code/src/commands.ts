import type { Container } from 'plainwire';

export class Command { id = 'command'; run() {} }
export const start = (app: Container, kind: typeof Command) => app.get(kind);
