import { PGlite } from '@electric-sql/pglite';

export class Database {
  private constructor(private readonly connection: PGlite) {}

  /** @factory */
  static async open(location: string): Promise<Database> {
    const connection = await PGlite.create(location);
    await connection.exec(`
      create table if not exists notes (
        id serial primary key,
        author text not null,
        text text not null,
        written timestamptz not null
      )`);
    return new Database(connection);
  }

  async query<Row>(sql: string, values: unknown[]): Promise<Row[]> {
    return (await this.connection.query<Row>(sql, values)).rows;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.connection.close();
    console.log('Database closed');
  }
}
