import { Container } from 'plainwire';
import { show, showMessage } from './show.js';

showMessage(() => new Container().get('Signup'));
show('missing', () => new Container().get('Signup'));
show('array, around a service', () => new Container({ createArgs: { SmtpMailer: ['a', 587] } }).get('Mailer'));
show('array, default kept', () => new Container({ createArgs: { 'mail/SmtpMailer': ['a'] } }).get('Mailer'));
show('array, left over', () => new Container({ createArgs: { SmtpMailer: ['a', 1, 2] } }).get('Mailer'));
show('array, rest', () => new Container({ createArgs: { Tags: [1, 'x', 'y'] } }).get('Tags'));
show('keyed by the interface', () => new Container({ createArgs: { Mailer: ['a'] } }).get('SmtpMailer').host);
show('object', () => new Container({ createArgs: { SmtpMailer: { log: { id: 'mine' }, host: 'b' } } }).get('Mailer'));
show('object, unknown name', () => new Container({ createArgs: { SmtpMailer: { hots: 'b' } } }).get('Mailer'));
show('undefined for a required one', () => new Container({ createArgs: { SmtpMailer: [undefined] } }).get('Mailer'));
show('two keys for one class', () => new Container({ createArgs: { SmtpMailer: ['a'], 'mail.SmtpMailer': ['b'] } }).get('Mailer'));

const app: Container = new Container({
  createArgs: { Report: (args, name, container) => [...args, `${name} ${args.length} ${container === app}`] },
});
show('callback, list', () => app.get('Report'));
show('callback, shared services', () => app.get('Report').log === app.get('Report').audit);
show('callback, object', () => new Container({ createArgs: { Report: () => ({ title: 't' }) } }).get('Report'));
show('callback, too few', () => new Container({ createArgs: { Report: (args) => args } }).get('Report'));
for (const value of [() => 1, Promise.resolve(1), { a: [] }, null]) {
  show('passes as it is', () => new Container({ createArgs: { Holder: [value] } }).get('Holder').value === value);
}

const later = new Container();
show('before setCreateArgs', () => later.get('Signup'));
show('after', () => later.setCreateArgs({ SmtpMailer: ['c'] }).get('Signup').mailer.host);
show('what is built stays', () => later.setCreateArgs({ SmtpMailer: ['d'] }).get('Mailer').host);
