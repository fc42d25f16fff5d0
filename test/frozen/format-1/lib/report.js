import { Container, token } from 'plainwire';
import { Letter, named } from './parts/services.js';
import * as $pw0 from './parts/services.js';
import * as $pw1 from './parts/Stamp.js';
{
    const $pwKey = globalThis.Symbol.for('plainwire.links'), $pwLinks = globalThis[$pwKey] || (globalThis[$pwKey] = { files: new globalThis.Map, revision: 0 });
    $pwLinks.files.set('frozen:src/report.ts', [1, [['#frozen:src/parts/services.ts#parts.Sendmail', () => $pw0.Sendmail], ['##Date', () => globalThis.Date, { foreign: true, list: { plainwire: 1, id: '##Date', params: [['args', 'unknown[]', { rest: true }]] } }], ['#frozen:src/parts/services.ts#parts.Lazy', () => $pw0.Lazy], ['#frozen:src/parts/services.ts#parts.Options', () => $pw0.Options], ['#frozen:src/parts/services.ts#parts.Clock', () => $pw0.Clock], ['#frozen:src/parts/services.ts#parts.Time', 0, { means: '#frozen:src/parts/services.ts#parts.Clock' }], ['#frozen:src/parts/services.ts#parts.Repo', () => $pw0.Repo, { defaults: '#frozen:src/parts/services.ts#parts.Repo<#frozen:src/parts/services.ts#parts.Clock>' }], ['#frozen:src/parts/services.ts#parts.Ticket', () => $pw0.Ticket], ['#frozen:src/parts/contracts.ts#parts.Session', 0, { lifetime: 'scoped' }], ['#frozen:src/parts/services.ts#parts.Handler', () => $pw0.Handler], ['#frozen:src/parts/services.ts#parts.Members', () => $pw0.Members], ['#frozen:src/parts/services.ts#parts.Calendar', () => $pw0.Calendar], ['#frozen:src/parts/contracts.ts#parts.Hidden', 0, { fix: 'Export parts.Secret from src/parts/unreachable.ts, so that it can be linked.' }], ['#frozen:src/parts/services.ts#parts.Letter', () => $pw0.Letter], ['#frozen:src/parts/services.ts#parts.Ink', () => $pw0.Letter.$plainwire[2]['#frozen:src/parts/services.ts#parts.Ink']()], ['#frozen:src/parts/Stamp.ts:default#parts.Stamp', () => $pw1.default], ['#frozen:src/parts/contracts.ts#parts.Mailer', 0, { implementations: { '#frozen:src/parts/services.ts#parts.Smtp': 3, '#frozen:src/parts/services.ts#parts.Sendmail': 1 } }], ['#frozen:src/parts/contracts.ts#parts.MailerSource'], ['#frozen:src/parts/contracts.ts#parts.Plugin', 0, { implementations: { '#frozen:src/parts/services.ts#parts.Audit': 1 } }], ['#frozen:src/parts/services.ts#parts.Audit', () => $pw0.Audit], ['#frozen:src/parts/services.ts#parts.Smtp', () => $pw0.Smtp], ['#frozen:src/parts/contracts.ts#parts.Store'], ['#frozen:src/parts/contracts.ts#parts.Store<#frozen:src/parts/services.ts#parts.Clock>', 0, { implementations: { '#frozen:src/parts/services.ts#parts.Clocks': 1 } }], ['#frozen:src/parts/services.ts#parts.Clocks', () => $pw0.Clocks]], ['Post']]);
    $pwLinks.revision++;
}
function failureOf(run) {
    try {
        run();
    }
    catch (error) {
        return error;
    }
}
export function report() {
    class Local {
        letter;
        constructor(letter) {
            this.letter = letter;
        }
        static get $plainwire() { return ['{"plainwire":1,"id":"#frozen:src/report.ts:1#Local","params":[["letter","#frozen:src/parts/services.ts#parts.Letter"]]}', (C, f, p0) => s => { try {
                return new C(p0(s));
            }
            catch (e) {
                throw f(e);
            } }]; }
    }
    ;
    {
        const $pwKey = globalThis.Symbol.for('plainwire.links'), $pwLinks = globalThis[$pwKey] || (globalThis[$pwKey] = { files: new globalThis.Map, revision: 0 });
        $pwLinks.files.set('frozen:src/report.ts local', [1, [['#frozen:src/report.ts:1#Local', () => Local]]]);
        $pwLinks.revision++;
    }
    const app = new Container({
        values: { greeting: 'hello' },
        aliases: { Post: 'parts.Sendmail' },
        createArgs: { Date: [0] },
        autoSetters: true,
        tags: { label: (instance, label) => Object.assign(instance, { label }) },
    });
    {
        const $pwKey = globalThis.Symbol.for('plainwire.links'), $pwLinks = globalThis[$pwKey] || (globalThis[$pwKey] = { files: new globalThis.Map, revision: 0 });
        $pwLinks.files.set('frozen:src/report.ts local', [1, [['#frozen:src/report.ts:1#Local', () => Local]]]);
        $pwLinks.revision++;
    }
    const lazy = app.get('Lazy');
    {
        const $pwKey = globalThis.Symbol.for('plainwire.links'), $pwLinks = globalThis[$pwKey] || (globalThis[$pwKey] = { files: new globalThis.Map, revision: 0 });
        $pwLinks.files.set('frozen:src/report.ts local', [1, [['#frozen:src/report.ts:1#Local', () => Local]]]);
        $pwLinks.revision++;
    }
    return {
        letter: app.get(Letter),
        options: app.get('Options'),
        fresh: app.get('Options').clock !== app.get('Clock'),
        lazy: [lazy.clock() === app.get('Time'), lazy.mailer().via, lazy.container === app],
        repo: app.get('Repo').store.all(),
        ticket: [app.get('Ticket'), app.get('Ticket') !== app.get('Ticket')],
        handler: [app.createScope().set(token('#frozen:src/parts/contracts.ts#parts.Session'), { user: 'ann' }).get('Handler'), failureOf(() => app.get('Handler'))?.code],
        members: app.get('Members'),
        mixin: app.get(named(Letter)),
        calendar: app.get('Calendar'),
        local: app.get('Local').letter === app.get(Letter),
        alias: app.get('Post'),
        fix: failureOf(() => app.get('Hidden'))?.message.split('\n').at(-1),
    };
}
