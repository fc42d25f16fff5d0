import { Container, computed, env, fresh, ref, token } from 'plainwire';
import type { Visit, Visitor } from './services.js';
import { show, showAsync } from './show.js';

class App extends Container {
  #visits = 0;
  count() { return ++this.#visits; }
}

async function visit(app: App, name: string): Promise<Visit> {
  await using scope = app.createScope();
  scope.set(token<Visitor>(), { name });
  const found: Visit = await scope.getAsync('Visit');
  show(`visit ${app.count()}`, () => [found.visitor.name, found.pool.size, found.again() === found.stamp]);
  return found;
}

async function main() {
  const app = new App({
    createArgs: {
      Pool: [env('POOL_SIZE')],
      Notice: [[ref('title'), fresh('Stamp'), computed((c) => c.has('Visit'))]],
    },
  });
  app.set('title', 'Open');
  show('before it has started', () => app.get('Pool'));
  const [ada, bob] = [await visit(app, 'Ada'), await visit(app, 'Bob')];
  show('one pool', () => ada.pool === bob.pool);
  show('markers', () => app.get('Notice').parts);

  app.singleton('hen', async (c) => (await Promise.resolve(), c.getAsync('egg')));
  app.singleton('egg', async (c) => (await Promise.resolve(), c.getAsync('hen')));
  await showAsync('cycle', () => app.getAsync('hen'));
  app.singleton('keeper', async (c) => (await Promise.resolve(), c.get(token<Visitor>())));
  await showAsync('captive', () => app.getAsync('keeper'));

  await app.dispose();
  show('afterwards', () => app.get('title'));
}

void main();
