import { Container } from 'plainwire';
export class Posts {}
export class Sessions {
  constructor(readonly secret: string) {}
}
export class PostsController {
  constructor(
    readonly posts: Posts,
    readonly sessions: Sessions,
  ) {}
}
export class LoginController {
  constructor(
    readonly sessions: Sessions,
    readonly next: (error?: unknown) => void = () => {},
  ) {}
}
const sessionsModule = (app: Container) => void app.singleton(Sessions, () => new Sessions('s'));
const routes = [
  ['/posts', PostsController],
  ['/login', LoginController],
] as const;
const mount = (app: Container) =>
  routes.map(([path, controller]) => [path, app.get(controller as new (...args: any[]) => object)]);
export function byHand() {
  const sessions = new Sessions('s');
  return [
    ['/posts', new PostsController(new Posts(), sessions)],
    ['/login', new LoginController(sessions)],
  ];
}
export function wired() {
  const app = new Container();
  for (const install of [sessionsModule]) install(app);
  return mount(app);
}
