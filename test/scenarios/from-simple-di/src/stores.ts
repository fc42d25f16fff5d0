export interface Store {
  kind: string;
}
export class MemoryStore implements Store {
  kind = 'memory';
}
export class DiskStore implements Store {
  kind: string;
  constructor(folder: string, mode = 'rw') {
    this.kind = `disk ${folder} ${mode}`;
  }
}
export class Settings {
  constructor(public locale: string) {}
}
