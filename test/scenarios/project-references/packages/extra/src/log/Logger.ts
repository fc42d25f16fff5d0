export class Logger {
  of = 'extra';
}
