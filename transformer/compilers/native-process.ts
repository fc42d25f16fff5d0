/** Whether the error is what TypeScript 7's API throws once the compiler's process has ended. */
export function isCompilerGone(error: unknown): boolean {
  if (!(error instanceof Error) || !error.stack?.includes('SyncRpcChannel')) return false;
  return 'syscall' in error || error.message.startsWith('Unexpected EOF');
}
