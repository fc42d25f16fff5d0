import { Circle } from './Circle.js';

export abstract class Shape { parent?: Circle; }
export class Ruler { constructor(public circle: Circle) {} }
