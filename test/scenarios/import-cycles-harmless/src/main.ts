import { app, signup } from './container.js';
import { show } from './show.js';

show('a class that imports its container', () => [signup(), signup().later()]);
show('a base that mentions its subclass', () => app.get('Ruler'));
