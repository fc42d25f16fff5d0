import { version } from './start.js';

function describe() { return `v${version}`; }
export const banner = describe();
