import { Container } from 'plainwire';
import './misplaced.js';
import './contradictory.js';
import './unusable.js';

new Container({ tags: { cached: (instance) => instance, retry: (instance) => instance } });
