import type { Log } from 'kit';
import { Container, wire } from 'plainwire';
import { Client } from 'sdk';
import { Orders } from './shop/Orders.js';
import { receipt } from './shop/receipt.js';

const summary = (orders: Orders, log: Log, unit: string) => `${orders.reactions.length} ${unit}, ${log.prefix}`;

async function main() {
  const app = new Container({ exclude: ['admin'], createArgs: { Client: { host: 'example.com' } } });
  app.singleton('summary', wire(summary, { unit: 'reactions' }));
  console.log(await app.getAsync('summary'));

  const { log, queue, warmed, reactions } = app.get(Orders);
  console.log(log.prefix, queue.client.origin, queue.client === app.get(Client), warmed.isWarm);
  console.log(reactions.map((react) => react()).join('; '));
  console.log(wire((client: Client) => client.origin)(app), receipt.name !== '');
}

void main();
