import { Container } from 'plainwire';
export class Views {}
export class Guard {}
export abstract class Controller {
  constructor(
    readonly views: Views,
    readonly prefix = '/',
  ) {}
}
export abstract class Secured extends Controller {
  constructor(
    readonly guard: Guard,
    views: Views,
  ) {
    super(views, '/admin');
  }
}
const Traced = <B extends abstract new (...args: any[]) => object>(Base: B) => {
  abstract class WithTrace extends Base {
    traced = true;
  }
  return WithTrace;
};
export class Home extends Controller {}
export class Admin extends Secured {}
export class Stats extends Traced(Secured) {}
export class Router {
  constructor(
    readonly controllers: Controller[],
    readonly secured: readonly Secured[],
  ) {}
}
export function byHand() {
  const views = new Views(),
    guard = new Guard(),
    admin = new Admin(guard, views),
    stats = new Stats(guard, views);
  return new Router([admin, new Home(views, '/home'), stats], [admin, stats]);
}
export const wired = () => new Container({ createArgs: { Home: ['/home'] } }).get(Router);
