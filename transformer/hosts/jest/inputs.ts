// The files that a project's wiring may depend on, found without the cost of a program.
import type ts from 'typescript';
import { isInstalled, readText } from '../../model/paths.js';
import { configAt } from '../../project/config.js';

/** The tsconfigs, all that they extend, reference and include, and all that those and `others` import. */
export function inputsOf(typescript: typeof ts, configPaths: string[], others: string[]): Set<string> {
  const inputs = new Set<string>();
  // A broken tsconfig may be no project's that is tested. If it is, ts-jest reports it.
  const host = { ...typescript.sys, onUnRecoverableConfigFileDiagnostic(): void {} };

  function follow(roots: readonly string[], options: ts.CompilerOptions): void {
    const cache = typescript.createModuleResolutionCache(process.cwd(), (name) => name, options);
    const pending = new Set(roots);
    for (const file of pending) {
      if (inputs.has(file)) continue;
      inputs.add(file);
      if (isInstalled(file) || file.endsWith('.json')) continue;
      const { importedFiles, referencedFiles } = typescript.preProcessFile(readText(file) ?? '', true, true);
      for (const { fileName } of referencedFiles)
        pending.add(typescript.resolveTripleslashReference(fileName, file));
      for (const { fileName } of importedFiles) {
        const { resolvedModule } = typescript.resolveModuleName(fileName, file, options, host, cache);
        if (resolvedModule) pending.add(resolvedModule.resolvedFileName);
      }
    }
  }

  const configs = new Set(configPaths);
  let firstOptions: ts.CompilerOptions | undefined;
  for (const path of configs) {
    const config = typescript.getParsedCommandLineOfConfigFile(path, { resolveJsonModule: true }, host);
    if (!config) continue;
    const bases = (config.options.configFile as ts.TsConfigSourceFile | undefined)?.extendedSourceFiles;
    for (const file of [path, ...(bases ?? [])]) inputs.add(file);
    for (const reference of config.projectReferences ?? []) configs.add(configAt(reference.path));
    follow(config.fileNames, config.options);
    firstOptions ??= config.options;
  }
  follow(others, firstOptions ?? { resolveJsonModule: true });
  return inputs;
}
