import type { Log } from './parts.js';

export const Constant = class { constructor(public log: Log) {} };
export type Constant = InstanceType<typeof Constant>;
export const Outer = class Inner { constructor(public constant: Constant) {} };
export const holder = { Member: class { constructor(public log: Log) {} } };
export default (class { id = 'default expression' });
