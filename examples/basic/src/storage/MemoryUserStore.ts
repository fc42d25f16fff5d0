import type { UserStore } from '../users/UserStore.js';

export class MemoryUserStore implements UserStore {
  private readonly emails = new Set<string>();

  add(email: string): boolean {
    const isNew = !this.emails.has(email);
    this.emails.add(email);
    return isNew;
  }
}
