import type { Consumer } from 'plainwire';

export type Log = (message: string) => void;

/** @provides @transient */
export function createLog({ name }: Consumer): Log {
  return (message) => console.log(`[${name}] ${message}`);
}
