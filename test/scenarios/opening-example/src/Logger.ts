export class Logger {
  info(line: string) { console.log(line); }
}
