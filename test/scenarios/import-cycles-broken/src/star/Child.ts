import * as bases from './Base.js';

export class Child extends bases.Base {}
