// The same entry as an AST transformer of ts-jest.
import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import type ts from 'typescript';
import { classicToolchain } from '../compilers/classic.js';
import { checkVersion } from '../compilers/toolchain.js';
import { treeTransformer } from '../emit/tree.js';
import { findConfig } from '../project/config.js';
import { SetupError, checkOptions } from '../project/options.js';
import { packageAround } from '../project/packages.js';
import { absolute, filesBelow } from '../project/paths.js';
import { Workspace } from '../project/workspace.js';
import type { Wiring } from '../wiring.js';
import { formatDiagnostic, isError } from './report.js';
import { sourceStyle } from './specifiers.js';

interface JestCompiler {
  configSet: { compilerModule: typeof ts; rootDir: string; parsedTsConfig: { options: ts.CompilerOptions } };
}

/**
 * Jest caches a file's output under its text and this version, but the output also depends on
 * files that it does not import. So the version changes with any source file of the package.
 */
export function cacheVersion(): string {
  const hash = createHash('sha256');
  for (const file of filesBelow(packageAround(absolute('.')).folder, () => false)) {
    const stats =
      /\.[cm]?tsx?$|\/(tsconfig[^/]*|package(-lock)?)\.json$|lock\.yaml$|\.lock$/.test(file) &&
      statSync(file, { throwIfNoEntry: false });
    if (stats) hash.update(`${file} ${stats.mtimeMs} ${stats.size}\n`);
  }
  return hash.digest('hex');
}

const workspaces = new Map<string, Workspace>();
const reported = new WeakMap<Wiring, Set<string>>();

export function jestFactory(
  { configSet }: JestCompiler,
  given: object = {},
): ts.TransformerFactory<ts.SourceFile> {
  const typescript = configSet.compilerModule;
  checkVersion(typescript.version);
  const { tsconfig, ...options } = checkOptions(given, 'bundler');
  const configPath = findConfig(
    configSet.rootDir,
    tsconfig ?? (configSet.parsedTsConfig.options.configFilePath as string | undefined),
  );
  if (!workspaces.has(configPath)) {
    workspaces.set(
      configPath,
      new Workspace(configPath, { options, style: sourceStyle, mocks: true }, classicToolchain(typescript)),
    );
  }
  const workspace = workspaces.get(configPath)!;
  return treeTransformer(typescript, (file) => {
    const textOf = (): string | undefined =>
      workspace.locate(file.fileName)?.state.wiring.model.files.get(workspace.locate(file.fileName)!.path)!
        .text;
    if (textOf() !== file.text) workspace.refresh();
    const located = workspace.locate(file.fileName);
    if (!located) return [];
    if (textOf() !== file.text)
      throw new SetupError(
        `${file.fileName} differs from the file on disk. Run ts-jest before any tool that changes the source.`,
      );
    const { wiring } = located.state;
    const own = wiring.diagnostics().filter(({ span }) => span?.file === located.path);
    const text = own.map((diagnostic) => formatDiagnostic(diagnostic, wiring.model)).join('\n');
    if (own.some(isError)) throw new Error(text);
    const seen = reported.get(wiring) ?? new Set();
    if (text && !seen.has(text)) process.stderr.write(`${text}\n`);
    reported.set(wiring, seen.add(text));
    return wiring.editsFor(located.path);
  });
}
