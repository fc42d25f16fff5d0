export interface Store {
  load(): string[];
  save(notes: string[]): void;
}
