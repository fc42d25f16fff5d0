import type { Logger } from './Logger';

export default class implements Logger {
  name = 'quiet';
}
