// Test files share a process, so that its compilers stay open. Each still starts with a runtime that has seen no link.
import { vi } from 'vitest';

vi.resetModules();
for (const symbol of Object.getOwnPropertySymbols(globalThis))
  if (symbol.description?.startsWith('plainwire')) delete globalThis[symbol];
