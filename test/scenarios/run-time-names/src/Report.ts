import { seeded } from './scripts/seed.js';

export class Report { seeded = seeded; }
