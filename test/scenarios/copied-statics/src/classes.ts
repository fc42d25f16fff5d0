import { assign, define } from './copy.js';

export class Clock { kind = 'clock' }
export class Ledger { kind = 'ledger' }
class Vault { kind = 'vault' }

export class Source {
  constructor(readonly got: Clock) {}
  static table() { return 'audit'; }
}
export class Assigned { constructor(readonly got: Ledger) {} }
export class Defined { constructor(readonly got: Ledger) {} }
export class WithNeighbour { constructor(readonly got: Vault) {} }
export class Subclass extends Source { constructor(got: Ledger) { super(got); } }

assign(Source, Assigned);
assign(Source, Subclass);
define(Source, Defined);
define(Source, WithNeighbour);
define(WithNeighbour, Defined);

export function wrap(copy: typeof assign) {
  class Wrapper { constructor(readonly got: Ledger) {} }
  copy(Source, Wrapper);
  return Wrapper;
}
