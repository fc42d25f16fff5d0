import './polyfill.js';
import { Container } from 'plainwire';
import type { Output } from './shared/Db.js';
import { show } from './show.js';

export class Html implements Output { id = 'html' }

function main() {
  show('web', () => new Container().set('Unused', 0).get('Server'));
}
main();
