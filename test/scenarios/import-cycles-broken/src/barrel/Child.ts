import { Base } from './index.js';

export class Child extends Base {}
