import { app, label } from './container.js';
import type { Shape } from './Shape.js';

export class Signup {
  label = label();
  constructor(public shape: Shape) {}
  later() { return app.get('Circle') === this.shape; }
}
