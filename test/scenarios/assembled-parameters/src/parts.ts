import { Gallery, Job } from 'kit';
import type { Codec, Prices, Upload } from 'kit';

export class Webp implements Codec {
  id = 'webp';
}
export class Backup extends Job {
  id = 'backup';
}
export class SqlPrices implements Prices {
  of() {
    return 'sql';
  }
}
export class Album extends Gallery {}

export class Clock {
  id = 'clock';
}
export class Stamp {
  constructor(
    readonly clock: Clock,
    readonly text: string,
  ) {}
}
export class Desk {
  text: string;
  constructor(
    { clock, codecs }: { clock: Clock; codecs: Map<string, Codec> },
    stamp: (label: string) => Stamp,
    upload: (path: string) => Upload,
  ) {
    this.text = [clock.id, ...codecs.keys(), stamp('paid').text, upload('b.png').file].join(' ');
  }
}
