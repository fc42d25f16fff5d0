import { Container } from 'plainwire';
export interface Middleware {
  handle(): void;
}
export class Cors implements Middleware {
  constructor(readonly next?: Middleware) {}
  handle() {}
}
export class Category {
  constructor(
    readonly parent: Category | null = null,
    readonly children: Category[] = [],
  ) {}
}
export class Backoff {
  constructor(readonly base: number) {}
}
export class Fetcher {
  constructor(
    readonly first: Middleware,
    readonly root: Category,
    readonly backoff = new Backoff(100),
    readonly started = new Date(0),
    readonly seen = new Map<string, Category>(),
  ) {}
}
export const byHand = () => new Fetcher(new Cors(), new Category());
export const wired = () => new Container().get(Fetcher);
