import { Container } from 'plainwire';
import { show } from './show.ts';

const app = new Container();
show('tsx and mts', () => app.get('View'));
show('cts', () => [app.get('Legacy'), app.get('Fallback'), app.get('Assigned'), app.get('First'), app.get('Second')]);
