/** @transient */
export class Logger {
  private count = 0;

  info(line: string): void {
    console.log(`[${++this.count}] ${line}`);
  }
}
