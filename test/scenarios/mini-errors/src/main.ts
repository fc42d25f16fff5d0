// @ts-nocheck
import { Container as Full, ref } from 'plainwire';
import { Container } from 'plainwire/mini';

class Clock {}
class Db { constructor(url: string) {} }
/** @scoped */
class Session {}
class Page { constructor(session: Session) {} }
class Port { constructor(/** @env PORT */ port: number) {} }
class Made {
  /** @factory */
  static create() { return new Made(); }
}

new Container({ autoSetters: true });
new Container().createScope();
new Container().singleton('db', async () => 1);
new Container().singleton('db', () => 1, { dispose() {} });
new Container({ createArgs: { Db: { url: ref('Clock') } } });
new Container().get('Page');
new Container().get('Port');
new Container().get('Made');
new Container().get('Db');

// None of these is a fault.
new Container().set('Session', {}).get('Page');
new Full({ autoSetters: true }).createScope().get('Page');
new Full().singleton('db', async () => 1).get('Made');
