// The heap over a million request scopes.
import { CLI, createProject, node, printTable, whole } from './support.js';

const MAIN = `import { Container } from 'plainwire';
declare function gc(): void;
declare const process: { memoryUsage(): { heapUsed: number } };

interface Visitor { id: number }
class Pool { open = 0; }
class Connection {
  constructor(readonly pool: Pool, readonly visitor: Visitor) { pool.open++; }
}
class Handler { constructor(readonly connection: Connection, readonly visitor: Visitor, readonly pool: () => Pool) {} }

const app = new Container()
  .scoped('Visitor')
  .scoped('Connection', async (c) => new Connection(c.get(Pool), c.get('Visitor')), { dispose: ({ pool }) => pool.open-- });
const heaps = [];
for (let id = 1; id <= 1_000_000; id++) {
  const scope = app.createScope().set('Visitor', { id });
  const handler = await scope.getAsync(Handler);
  if (handler.connection.visitor.id !== id || handler.pool().open !== 1) throw new Error('A scope leaked into another.');
  await scope.dispose();
  if (id % 200_000 === 0 || id === 10_000) {
    gc();
    heaps.push([id, process.memoryUsage().heapUsed]);
  }
}
console.log(JSON.stringify(heaps));
`;

export default function soak() {
  const folder = createProject(7, { 'src/main.ts': MAIN });
  node(folder, CLI, 'build');
  const heaps = JSON.parse(node(folder, '--expose-gc', 'dist/main.js'));
  printTable(
    ['scopes', ...heaps.map(([count]) => whole(count))],
    [['heap, kB', ...heaps.map(([, bytes]) => whole(bytes / 1024))]],
  );
}
