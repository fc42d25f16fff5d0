import type { Caller } from './Caller.js';
import type { Clock } from './Clock.js';
import type { Database } from './Database.js';

export interface Note {
  id: number;
  author: string;
  text: string;
  written: Date;
}

/** One caller's notes. It needs something scoped, so each request gets its own. */
export class Notes {
  constructor(
    private readonly caller: Caller,
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  async add(text: string): Promise<Note> {
    const [note] = await this.database.query<Note>(
      'insert into notes (author, text, written) values ($1, $2, $3) returning *',
      [this.caller.user, text, this.clock.now()],
    );
    return note;
  }

  list(): Promise<Note[]> {
    return this.database.query('select * from notes where author = $1 order by id', [this.caller.user]);
  }
}
