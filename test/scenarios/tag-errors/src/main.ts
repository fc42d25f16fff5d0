import { Container } from 'plainwire';
import Log, { Mixed } from './misplaced.js';
import './contradictory.js';
import './unusable.js';

const app = new Container({ tags: { cached: (instance) => instance, retry: (instance) => instance } });
const NAMES = [
  'OnAClass', 'FactoryOnAClass', 'EnvOnAClass', 'OnAnInterface', 'OnMembers', 'Overloaded', 'NeverCalled',
  'TwoLifetimes', 'TwoDepths', 'Merged', 'Members', 'Lifetimes', 'Depths', 'Settled',
  'Named', 'Zero', 'Bare', 'LikeADecorator', 'Parameters',
] as const;
for (const name of NAMES) app.has(name);
app.has(Log);
app.has(Mixed);
