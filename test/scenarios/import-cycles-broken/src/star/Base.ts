import { locate } from './locate.js';

export class Base { child = locate; }
