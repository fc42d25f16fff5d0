import { Container, WireError } from 'plainwire';
import { app } from './app.js';

function codeOf(run: () => unknown) {
  try { run(); } catch (error) { return (error as WireError).code; }
}
console.log(codeOf(() => app.get('Signup')));
console.log(codeOf(() => new Container().get('Singup')));
