import { Method } from 'kit';
import { Container } from 'plainwire';

const app = new Container({ createArgs: { Client: { url: 'https://api' } } });
app.set('Config', { mail: { host: 'smtp' }, port: 25 });
const [scope, other] = [app.createScope(), app.createScope()];

const { gateways, select } = scope.get('Checkout');
console.log(gateways[Method.Card].pay(), gateways[Method.Invoice].pay(), select(Method.Invoice).pay());
console.log(scope.get('Till').lazy.get(Method.Invoice)() === gateways[Method.Invoice]);
console.log(other.get('Checkout').select(Method.Invoice) === select(Method.Invoice));

console.log(app.get('Mailer').mail.host, app.get('Mailer').metrics.target);
const quiet = new Container().set('Config', { mail: { host: 'local' }, port: 0 });
console.log(quiet.get('Mailer').metrics);

console.log(scope.get('StrictLimiter') === other.get('StrictLimiter'), app.get('Limiter').target);
console.log(app.get('Audit').text);
console.log(app.get('Client').url, app.get('Client').headers.join());
console.log(JSON.stringify(app.get('Chain').filters));
console.log(app.get('Uploads').start('/photos').describe());
console.log(app.get('Door').machine === app.get('Machine<State>'));
console.log(app.get('Door').shut === app.get('Machine<State.Shut>'));
