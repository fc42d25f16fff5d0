import { Container } from 'plainwire';
import type { Output } from './shared/Db.js';
import { show } from './show.js';

class Text implements Output { id = 'text' }

const app = new Container();
const run = (job: string) => show(job, () => app.get(`jobs.${job}`));
run('Mail');
run('Draft');
