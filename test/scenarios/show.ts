// Copied into each scenario that sets "show". It must not import plainwire's container.
import type { WireError } from 'plainwire';

const describe = (error: unknown): string => {
  const { code, path } = error as WireError;
  return code ? `${code} ${path.join(' > ')}`.trim() : `threw ${String(error)}`;
};

/** Prints the result as JSON, or the error's code and path. */
export function show(label: string, run: () => unknown): void {
  try {
    console.log(`${label}: ${JSON.stringify(run())}`);
  } catch (error) {
    console.log(`${label}: ${describe(error)}`);
  }
}

export async function showAsync(label: string, run: () => Promise<unknown>): Promise<void> {
  console.log(`${label}: ${await run().then(JSON.stringify, describe)}`);
}

export function showMessage(run: () => unknown): void {
  try {
    run();
    console.log('no error');
  } catch (error) {
    console.log((error as Error).message);
  }
}
