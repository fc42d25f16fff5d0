// Reads a tsconfig with TypeScript 7, and finds out what its API does not tell.
import type ts from 'typescript';
import { folderOf } from '../../model/paths.js';
import type { CommandLine, ParsedConfig } from '../toolchain.js';
import { pluginsIn, readConfigChain } from './config-chain.js';
import type { NativeModules } from './program.js';

const NO_INPUTS = 18003;

/** Packages name their base in many ways, so the compiler is asked, with a tsconfig that exists only for it. */
function findPackageBase({ api, fs }: NativeModules, base: string, from: string): string | undefined {
  const probe = `${folderOf(from)}/tsconfig.plainwire-probe.json`;
  const text = JSON.stringify({
    extends: base,
    files: [],
    include: [],
    compilerOptions: { noLib: true, types: [] },
  });
  const filesReadWithout = (emptied: string[]): string[] => {
    const snapshot = api.createSnapshot({
      openProjects: [probe],
      fileSystem: fs.createFileSystemLayer([[probe, text], ...emptied.map((file) => [file, '{}'] as const)]),
    });
    try {
      const files = snapshot.getConfiguredProject(probe)?.program.getConfigFileNames() ?? [];
      return files.filter((file) => file !== probe);
    } finally {
      snapshot.dispose();
    }
  };
  const all = filesReadWithout([]);
  // The list includes the base's own bases, in no promised order.
  return all[1] ? filesReadWithout(all)[0] : all[0];
}

/** The options that affect which files `include` finds. */
const FILE_OPTIONS = ['outDir', 'declarationDir', 'allowJs', 'checkJs', 'resolveJsonModule'];

export function parseConfig(modules: NativeModules, path: string, flags?: ts.CompilerOptions): ParsedConfig {
  const { api } = modules;
  const parsed = api.parseConfigFile(path);
  const chain = readConfigChain(path, {
    read: (file) => api.readConfigFile(file).config ?? {},
    findPackageBase: (base, from) => findPackageBase(modules, base, from),
  });
  const own = chain.get(path)!;
  const fileFlags = Object.entries(flags ?? {}).flatMap(([name, value]) =>
    FILE_OPTIONS.includes(name) ? [[name, value ?? null]] : [],
  );
  const listed = fileFlags[0]
    ? api.parseJsonConfigFileContent(
        { ...own, compilerOptions: { ...own.compilerOptions, ...Object.fromEntries(fileFlags) } },
        { configFileName: path },
      )
    : parsed;
  const isAboutInputs = ({ code }: { code: number }): boolean => code === NO_INPUTS;
  return {
    path,
    bases: [...chain.keys()].slice(1),
    fileNames: listed.fileNames,
    options: { ...(parsed.options as unknown as ts.CompilerOptions), ...flags },
    hasFlags: !!flags,
    references: parsed.projectReferences ?? [],
    plugins: pluginsIn(chain),
    errors: [
      ...parsed.errors.filter((error) => !isAboutInputs(error)),
      ...listed.errors.filter(isAboutInputs),
    ],
  };
}

export function parseCommandLine({ api, native }: NativeModules, words: string[]): CommandLine {
  const { options, raw, fileNames, errors } = api.parseCommandLine(words);
  // A flag set to `null` takes the tsconfig's option away.
  const unset = Object.entries(raw ?? {}).flatMap(([name, value]) =>
    value === null ? [[name, undefined]] : [],
  );
  return {
    flags: { ...options, ...Object.fromEntries(unset) },
    paths: fileNames ?? [],
    errors: native.formatDiagnostics(errors, api),
  };
}
