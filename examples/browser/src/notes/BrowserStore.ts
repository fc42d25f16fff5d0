import type { Store } from './Store';

export class BrowserStore implements Store {
  constructor(private key: string) {}

  load(): string[] {
    return JSON.parse(localStorage.getItem(this.key) ?? '[]');
  }

  save(notes: string[]): void {
    localStorage.setItem(this.key, JSON.stringify(notes));
  }
}
