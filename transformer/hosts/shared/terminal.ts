// What the commands show while they work.
const CLEAR_LINE = '\r\u001B[K';

/** Shows what is going on while `work` runs, on a terminal only. */
export function withProgress<T>(activity: string, work: () => T): T {
  const isShown = process.stderr.isTTY && process.env.TERM !== 'dumb';
  if (isShown) process.stderr.write(`${activity}…\r`);
  try {
    return work();
  } finally {
    if (isShown) process.stderr.write(CLEAR_LINE);
  }
}

export const print = (text: string): void =>
  void process.stdout.write(text.endsWith('\n') || !text ? text : `${text}\n`);

export const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? '' : 's'}`;
