import { Shape } from './Shape.js';

export class Circle extends Shape { id = 'circle' }
