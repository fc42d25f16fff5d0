import { Container } from 'plainwire';
export interface Blobs {
  put(): void;
}
export class Bucket implements Blobs {
  constructor(readonly name: string) {}
  put() {}
}
/** @provides */
export function createBucket(): Bucket {
  return new Bucket('media');
}
export class Uploads {
  constructor(
    readonly blobs: Blobs,
    readonly bucket: Bucket,
    readonly all: Blobs[],
    readonly named: Map<string, Blobs>,
    readonly optional?: Bucket,
  ) {}
}
export function byHand() {
  const bucket = createBucket();
  return new Uploads(bucket, bucket, [bucket], new Map([['Bucket', bucket]]), bucket);
}
export const wired = () => new Container().get(Uploads);
