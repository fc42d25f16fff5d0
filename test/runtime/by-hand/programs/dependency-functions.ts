import { Container, wire, token } from 'plainwire';
export class Sql {}
export type Now = () => number;
export type SendMail = (to: string) => void;
/** @provides */
export const makeMembers = ({ sql, table = 'members' }: { sql: Sql; table?: string }) => ({
  sql,
  table,
  find() {},
});
export type Members = ReturnType<typeof makeMembers>;
/** @provides */
export const makeSendMail = (sql: Sql): SendMail => Object.assign(() => {}, { sql });
interface Deps {
  members: Members;
  sendMail: SendMail;
  now: Now;
  sql?: Sql;
}
const makeJoin = (deps: Deps) => ({ ...deps });
const now = Object.assign(() => 0, { fixed: true });
export function byHand() {
  const sql = new Sql();
  return makeJoin({ members: makeMembers({ sql, table: 'm' }), sendMail: makeSendMail(sql), now, sql });
}
export const wired = () =>
  new Container({ createArgs: { makeMembers: { table: 'm' } } })
    .set(token<Now>(), now)
    .singleton('join', wire(makeJoin))
    .get('join');
