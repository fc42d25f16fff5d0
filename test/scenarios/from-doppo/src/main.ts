import { Container } from 'plainwire';
import { load } from 'plainwire/config';
import { trace, validate } from 'plainwire/inspect';
import { show } from './show.js';

const app = new Container({ autoResolve: false });
load(app, {
  mailer: { class: 'Mailer', args: ['@transport', '~~signed'] },
  transport: { class: 'mail.Transport', args: ['~host', { port: '~smtp.port', from: ['@@shop'] }] },
  host: 'smtp.example.com',
  smtp: { port: 587 },
});
show('compiled', () => validate(app));
app.lock();
show('locked', () => load(app, { late: 1 }));

const log: string[] = [];
const stop = trace(app, ({ type, name }) => log.push(`${type} ${name}`));
show('service', () => app.get('mailer'));
show('built', () => log.filter((line) => /^construct (mailer|transport)$/.test(line)));
log.length = 0;
show('shared', () => app.get('mailer').transport === app.get('transport'));
show('parameter', () => app.get('host'));
show('every use', () => log);
stop();
app.get('mailer');
show('stopped', () => log.length);
