import { Container } from 'plainwire';
import { OldClient } from 'sdk';
import { show } from './show.js';

process.env.SDK_SIZE = '42';
const app = new Container();
show('namesakes with equal parameters', () => app.get('Clients'));
show('one instance by class and by name', () => app.get(OldClient) === app.get('v1.Client'));
show('namesakes without a constructor', () => app.get('Queues'));
show('a namesake that no class takes', () => app.get('Caching'));
show('subclass', () => app.get('RetryingClient'));
show('aliased', () => new Container({ aliases: { 'v1.Transport': 'Pigeon' } }).get('Clients'));
show('generic', () => app.get('Maths').pipeline.steps.map((step: any) => step.run(4)));
show('transient by its interface', () => app.get('Double') !== app.get('Double'));
show('tags', () => [app.get('Größe'), app.get('Ticket')]);
try {
  app.get('Closed');
} catch (error) {
  console.log((error as Error).message);
}
