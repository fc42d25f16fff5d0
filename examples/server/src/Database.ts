import { PGlite } from '@electric-sql/pglite';
import type { Log } from './Log.js';

export interface Database extends AsyncDisposable {
  query<Row>(sql: string, values: unknown[]): Promise<Row[]>;
}

/** @provides */
export async function openDatabase(location: string, log: Log): Promise<Database> {
  const connection = await PGlite.create(location);
  await connection.exec(`
    create table if not exists notes (
      id serial primary key,
      author text not null,
      text text not null,
      written timestamptz not null
    )`);
  return {
    query: async <Row>(sql: string, values: unknown[]) => (await connection.query<Row>(sql, values)).rows,
    [Symbol.asyncDispose]: () => connection.close().then(() => log('Closed')),
  };
}
