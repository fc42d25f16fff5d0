export class Db {
  id = 'db';
}
class Secret {
  id = 'secret';
}
export interface Codec {
  id: string;
}
/**
 * @key image/png
 * @order 1
 */
export class Png implements Codec {
  id = 'png';
}
export class Job {
  id = 'job';
}
export class Sweep extends Job {
  id = 'sweep';
}
export class Upload {
  constructor(
    readonly db: Db,
    readonly file: string,
  ) {}
}
export interface Prices {
  of(): string;
}
export class CachedPrices implements Prices {
  constructor(private inner: Prices) {}
  of() {
    return `cached ${this.inner.of()}`;
  }
}
interface Needs {
  db: Promise<Db>;
  secret: Secret;
  codecs: Record<string, () => Codec>;
  jobs: Job[];
  upload: (file: string) => Upload;
  /** @inject site.name */
  site: string;
  port: number;
}
export class Gallery {
  constructor(readonly needs: Needs) {}
}
