export class Logger {
  of = 'app';
}
