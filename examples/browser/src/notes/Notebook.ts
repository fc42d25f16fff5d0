import type { Store } from './Store';

export class Notebook {
  readonly notes: string[];

  constructor(private store: Store) {
    this.notes = store.load();
  }

  add(note: string): void {
    this.notes.push(note);
    this.store.save(this.notes);
  }
}
