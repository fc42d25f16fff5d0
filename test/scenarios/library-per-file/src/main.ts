import { bannerFrom, createContainer, fontFrom } from 'kit';
import type { Font } from 'kit';
import { Container, token } from 'plainwire';
import { show } from './show.js';

const app = new Container({
  values: { greeting: 'hello' },
  createArgs: { SmtpMailer: ['smtp.example.com'] },
});
show('two implementations in a library', () => app.get('Outbox').mailers.map(({ via }: any) => via));
app.setAliases({ 'mail.Mailer': 'SmtpMailer' });
show('internal and unexported classes', () => app.get('mail.Newsletter'));
show('namesakes', () => app.get('Settings'));
show('generic', () => app.get('Shop'));
show('aliased', () => new Container({ aliases: { Mailer: 'Postman' } }).get('Newsletter').mailer);
show('by a type alias', () => new Container().set('Sender', { via: 'set' }).get('Newsletter').mailer);

show('inherited tags', () => app.get('HomeHandler'));
show('transient', () => app.get('HomeHandler') !== app.get('HomeHandler'));
show('scoped by its interface', () => app.createScope().get('GuestSession') !== app.createScope().get('GuestSession'));

const own = createContainer().alias('Theme', 'Dark').set(token<Font>(), { family: 'serif' });
show("the library's container", () => [bannerFrom(own), fontFrom(own)]);

show('through the exports map', () => app.get('Door'));
try {
  app.get('Bank');
} catch (error) {
  console.log((error as Error).message.split('\n').at(-1));
}
