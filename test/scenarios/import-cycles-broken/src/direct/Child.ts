import { Base } from './Base.js';

export class Child extends Base {}
