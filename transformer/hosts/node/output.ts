// What a build would make of each file, made in memory.
import { pathToFileURL } from 'node:url';
import { compileFunction } from 'node:vm';
import type ts from 'typescript';
import type { LoadedProgram, ParsedConfig, ProgramRequest, Toolchain } from '../../compilers/toolchain.js';
import { insertionsFor, withInsertions } from '../../edits/text.js';
import { packageAround } from '../../model/packages.js';
import {
  absolute,
  emittedSpecifier,
  folderOf,
  isDeclarationFile,
  isInside,
  isTypeScript,
  relative,
} from '../../model/paths.js';
import type { ProjectState } from '../../project/project.js';
import type { CompiledModule, CompiledModules } from './module-finder.js';

/** JavaScript alone, with its map, and no type check. */
const IN_MEMORY: ts.CompilerOptions = {
  outFile: undefined,
  mapRoot: undefined,
  sourceRoot: undefined,
  tsBuildInfoFile: undefined,
  noEmit: false,
  noEmitOnError: false,
  emitDeclarationOnly: false,
  declaration: false,
  declarationMap: false,
  composite: false,
  incremental: false,
  sourceMap: false,
  emitBOM: false,
  isolatedDeclarations: false,
  rewriteRelativeImportExtensions: false,
  inlineSourceMap: true,
  noCheck: true,
};

/** The folder whose layout `outDir` repeats. */
function rootDirOf({ path, options, fileNames }: ParsedConfig, version: string): string {
  if (options.rootDir) return options.rootDir;
  const sources = fileNames.filter((file) => !isDeclarationFile(file));
  if (options.composite || parseInt(version) > 5 || !sources[0]) return folderOf(path);
  let folder = folderOf(sources[0]);
  for (const file of sources)
    while (!isInside(folder, file) && folder !== folderOf(folder)) folder = folderOf(folder);
  return folder;
}

/** The compiler emits the source of a package that is linked into node_modules only if it is a root file. */
const withLinkedPackages = (
  program: LoadedProgram,
  toolchain: Toolchain,
  request: ProgramRequest,
): LoadedProgram => ({
  ...program,
  transpile(files, editsFor) {
    const emitted = program.transpile(files, editsFor);
    const skipped = files.filter((file) => isTypeScript(file) && !emitted.has(file));
    if (!skipped[0]) return emitted;
    const rootNames = [...new Set([...request.rootNames, ...skipped])];
    const wider = toolchain.createLoader().load({ ...request, rootNames, changed: undefined });
    return new Map([...emitted, ...wider.transpile(skipped, editsFor)]);
  },
});

/**
 * The folders stay as in a build, since the compiler goes by them from an `imports` map back to the source.
 * Without an `outDir` it would refuse to compile JavaScript, whose output would lie on its source.
 */
export const inMemory = (toolchain: Toolchain): Toolchain => ({
  ...toolchain,
  createLoader() {
    const loader = toolchain.createLoader();
    return {
      ...loader,
      load(request) {
        const { config } = request;
        const outDir = config.options.outDir ?? absolute(folderOf(config.path), '.plainwire-in-memory');
        const rootDir = rootDirOf(config, toolchain.version);
        const adjusted = { ...request, overrides: { ...IN_MEMORY, outDir, rootDir } };
        return withLinkedPackages(loader.load(adjusted), toolchain, adjusted);
      },
    };
  },
});

/** The compiler's map names the source as seen from the output folder. */
function withMapTo(file: string, code: string): string {
  const start = code.lastIndexOf(',') + 1;
  if (!code.endsWith('//# sourceMappingURL=data:application/json;base64,', start)) return code;
  const map = JSON.parse(Buffer.from(code.slice(start), 'base64').toString()) as object;
  const moved = JSON.stringify({ ...map, sources: [pathToFileURL(file).href] });
  return code.slice(0, start) + Buffer.from(moved).toString('base64');
}

/** As Node tells the format, except that the syntax of an ES module counts in any package. */
function formatOf(file: string, code: string): CompiledModule['format'] {
  if (/\.c[jt]s$/.test(file)) return 'commonjs';
  if (/\.m[jt]s$/.test(file) || packageAround(folderOf(file)).manifest.type === 'module') return 'module';
  try {
    compileFunction(code, ['exports', 'require', 'module', '__filename', '__dirname']);
    return 'commonjs';
  } catch {
    return 'module';
  }
}

/** A pattern without a star comes first, then the one with the longest text before its star. */
function pathsOf({ path, options }: ParsedConfig): CompiledModule['paths'] {
  // `pathsBasePath` is undocumented: the folder of the tsconfig that holds `paths`, which may be an extended one.
  const base = (options.baseUrl ?? options.pathsBasePath ?? folderOf(path)) as string;
  const rank = (pattern: string): number =>
    pattern.includes('*') ? pattern.indexOf('*') : Number.MAX_SAFE_INTEGER;
  return Object.entries(options.paths ?? {})
    .sort(([a], [b]) => rank(b) - rank(a))
    .map(([pattern, targets]) => [pattern, targets.map((target) => absolute(base, target))]);
}

export function modulesOf({ config, pipeline, program }: ProjectState): CompiledModules {
  const { compiler } = program;
  const { outDir, rootDir } = compiler.options;
  const sources = [...pipeline.model.files.values()].filter(({ path }) => !isDeclarationFile(path));
  const emitted = program.transpile(
    sources.map(({ path }) => path),
    (file) => pipeline.editsFor(file),
  );
  const paths = pathsOf(config);
  const modules: CompiledModules = new Map();
  for (const { path, text, imports } of sources) {
    const code = emitted.has(path)
      ? withMapTo(path, emitted.get(path)!)
      : withInsertions(text, insertionsFor(pipeline.editsFor(path)));
    const isCommonJs = emitted.has(path) && compiler.isCommonJs(compiler.sourceFiles([path])[0]!);
    const format = isCommonJs ? 'commonjs' : formatOf(path, code);
    const output = isInside(rootDir!, path)
      ? emittedSpecifier(absolute(outDir!, relative(rootDir!, path)))
      : undefined;
    modules.set(path, { code, format, imports, paths, output });
  }
  return modules;
}
