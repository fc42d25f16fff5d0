// For tools that hand over one file at a time, and never say that a build has ended.
import type { BundlerHost } from './host.js';

export type Messages = ReturnType<BundlerHost['messages']>;

/** The diagnostics that stand in the file, with those that stand in no file. */
export function messagesFor(host: BundlerHost, file: string): Messages {
  const path = host.locate(file)?.path;
  return path ? host.messages(({ span }) => !span || span.file === path) : { warnings: [] };
}

/** The place that matters is in the message, and a stack would show only the plugin's own code. */
export const asError = (message: string): Error => Object.assign(new Error(message), { stack: message });

const printed = new Set<string>();

/** Prints each warning once, and throws the errors. */
export function reportMessages({ error, warnings }: Messages): void {
  for (const warning of warnings) {
    if (!printed.has(warning)) process.stderr.write(`${warning}\n`);
    printed.add(warning);
  }
  if (error) throw asError(error);
}
