// plainwire build: tsc with the plugin, on any TypeScript.
import { loadToolchain } from '../compilers/toolchain.js';
import { Builder, EXIT } from './builder.js';
import { print } from './terminal.js';

export function build(configPath: string): number {
  const toolchain = loadToolchain(configPath);
  try {
    const outcome = new Builder(toolchain, configPath).build();
    print(outcome?.text ?? '');
    return outcome?.exitCode ?? EXIT.success;
  } finally {
    toolchain.close();
  }
}
