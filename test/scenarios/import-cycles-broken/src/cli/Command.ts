import { banner } from './settings.js';

export class Command { banner = banner; }
