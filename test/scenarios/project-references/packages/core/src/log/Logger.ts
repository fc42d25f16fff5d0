export class Logger {
  of = 'core';
}
