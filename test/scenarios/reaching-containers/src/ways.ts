import * as plainwire from 'plainwire';
import { Container as Injector } from 'plainwire';

export class App extends Injector {
  start() { return this.get('Subclass'); }
}
export const parameter = (app: Injector) => app.get('Parameter');
export class Holder {
  constructor(private readonly app: plainwire.Container) {}
  read() { return this.app.get('Property'); }
}
export const picked = (app: Pick<Injector, 'get'>) => app.get('Picked');
export const optional = (context?: { app?: Readonly<Injector> }) => context?.app?.get?.('Optional');
export const bound = <C extends Injector>(app: C) => app.get('Bound');
export const chained = () => new plainwire.Container().set('x', 1).get('Chained');
export const element = (app: Injector) => app['get']('Element');
export const promised = async (app: Promise<Injector>) => (await app).getAsync('Promised');
export const scoped = (app: Injector) => app.createScope().root.get('Scoped');
export const narrowed = (app: unknown) => app instanceof Injector && app.get('Narrowed');
