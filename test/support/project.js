// A user's project in a temporary folder.
import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { inspect } from 'node:util';
import { Worker } from 'node:worker_threads';

export const checkout = fileURLToPath(new URL('../..', import.meta.url));

const COMPILE_CACHE = fileURLToPath(new URL('compile-cache.cjs', import.meta.url));

export const PLUGIN = { transform: 'plainwire/transformer', transformProgram: true };

/** A tsconfig that is quick to build: no DOM and no Node types. */
export const tsconfig = ({ compilerOptions, plugin, ...rest } = {}) => ({
  include: ['src'],
  ...rest,
  compilerOptions: {
    target: 'es2022',
    lib: ['es2022'],
    module: 'nodenext',
    types: [],
    strict: true,
    skipLibCheck: true,
    rootDir: 'src',
    outDir: 'dist',
    plugins: [{ ...PLUGIN, ...plugin }],
    ...compilerOptions,
  },
});

/** Stands in for the Node types, where a project has none. */
export const GLOBALS = `declare var console: { log(...values: unknown[]): void };
declare var process: { env: Record<string, string | undefined>; argv: string[] };
declare function setTimeout(run: (...args: any[]) => void, milliseconds?: number): unknown;
`;

/**
 * This process's environment, less what the test runner and npm added. Extra certificates go too:
 * Node 20 loads them at every start, which can double the time of a short program.
 */
export const userEnvironment = (env) => ({
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(VITEST|NODE_ENV$|NODE_EXTRA_CA_CERTS$|npm_)/.test(name),
    ),
  ),
  NO_COLOR: '1',
  ...env,
});

export class Project {
  /** `compiler` is 5, 6 or 7: the TypeScript that the project finds as its own. */
  constructor(compiler, folder) {
    this.compiler = compiler;
    this.modules = join(process.env.PLAINWIRE_TEST_FOLDER, `ts${compiler}`, 'node_modules');
    this.folder = folder ?? mkdtempSync(join(this.modules, '../project-'));
  }

  /** With a package.json, a tsconfig and `GLOBALS`, unless `files` has its own. */
  static create(compiler, files, config) {
    return new Project(compiler).write({
      'package.json': { name: 'app', private: true, type: 'module' },
      'tsconfig.json': tsconfig(config),
      ...(config?.compilerOptions?.types?.includes('node') ? {} : { 'src/globals.d.ts': GLOBALS }),
      ...files,
    });
  }

  path(...parts) {
    return join(this.folder, ...parts);
  }

  /** A project in one of this one's folders. */
  at(folder) {
    return new Project(this.compiler, this.path(folder));
  }

  /** Text and buffers are written as they are, other values as JSON; `null` deletes. */
  write(files) {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      if (content === null) rmSync(this.path(name), { recursive: true, force: true });
      else
        writeFileSync(
          this.path(name),
          typeof content === 'string' || Buffer.isBuffer(content)
            ? content
            : JSON.stringify(content, null, 2),
        );
    }
    return this;
  }

  copy(folder) {
    cpSync(folder, this.folder, {
      recursive: true,
      filter: (path) => !/[/\\](node_modules|dist)$/.test(path),
    });
    return this;
  }

  read(name) {
    return readFileSync(this.path(name), 'utf8');
  }

  has(name) {
    return existsSync(this.path(name));
  }

  /** Resolves to `{ status, stdout, stderr, output }`, whatever the exit code. */
  exec(command, args, env = {}) {
    const options = {
      cwd: this.folder,
      // Only npm reaches the network.
      env: userEnvironment(
        command === 'npm' ? { NODE_EXTRA_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS, ...env } : env,
      ),
      maxBuffer: 2 ** 28,
      timeout: 110_000,
    };
    return new Promise((resolve) => {
      execFile(command, args, options, (error, stdout, stderr) =>
        resolve({
          status: error ? (error.code ?? error.signal) : 0,
          stdout,
          stderr,
          output: stdout + stderr,
        }),
      );
    });
  }

  node(...args) {
    return this.exec(process.execPath, args);
  }

  /** As `plainwire build`, but from plainwire's source and in this process. */
  async build() {
    const { status, output } = await this.buildAndInspect();
    return { status, output };
  }

  /** Gives `pipelines` too, for a test of what the build knew. */
  async buildAndInspect() {
    // Kept where the modules that are reset between test files cannot lose it.
    globalThis.openCompilers ??= import('./compilers.js');
    return (await globalThis.openCompilers).build(this);
  }

  /** As `node`, but in a thread of this process: it has Node's own loader, and its own globals. */
  async run(file, env) {
    const options = { env: userEnvironment(env), execArgv: [], stdout: true, stderr: true };
    const worker = new Worker(this.path(file), options);
    let thrown = '';
    worker.on('error', (error) => (thrown = `${inspect(error)}\n`));
    const [status, stdout, printed] = await Promise.all([
      new Promise((resolve) => worker.on('exit', resolve)),
      text(worker.stdout),
      text(worker.stderr),
    ]);
    const stderr = printed + thrown;
    return { status, stdout, stderr, output: stdout + stderr };
  }

  /** Loads a built module beside the test. Its imports of plainwire get the runtime's source. */
  import(file) {
    return import(/* @vite-ignore */ this.path(file));
  }

  /** Runs an installed script that loads the project's TypeScript. */
  #runCompiler(script, args, env) {
    const flags = this.compiler === 7 ? [] : ['--require', COMPILE_CACHE];
    return this.exec(process.execPath, [...flags, join(this.modules, script), ...args], env);
  }

  plainwire(...args) {
    return this.#runCompiler('plainwire/dist/cli.js', args);
  }

  tsc(...args) {
    return this.#runCompiler('typescript/bin/tsc', args);
  }

  tspc(...args) {
    return this.#runCompiler('ts-patch/bin/tspc.js', args, this.tspcEnv);
  }

  /** ts-patch is linked in, and would otherwise find the checkout's TypeScript. */
  get tspcEnv() {
    return { TSP_COMPILER_TS_PATH: join(this.modules, 'typescript') };
  }
}
