// The loader that Turbopack runs, in processes that outlive a build and are never told of a new one.
import path from 'node:path';
import type { LoaderContext } from 'webpack';
import { SetupError } from '../../../model/options.js';
import type { BundlerOptions } from '../../../model/options.js';
import { absolute, isInside, realPath } from '../../../model/paths.js';
import { stampOf } from '../../../project/stamps.js';
import { asError, messagesFor } from '../shared/file-by-file.js';
import { BundlerHost } from '../shared/host.js';
import type { Transformed } from '../shared/transform.js';
import type { WatchList } from '../shared/watch-list.js';

export interface LoaderOptions {
  options: BundlerOptions;
  distDir: string;
}

type Context = LoaderContext<LoaderOptions>;

class TurbopackProject {
  readonly host: BundlerHost;
  private readonly output: string;
  /** Every file and folder that the project was last read from, and what Turbopack is told of them. */
  private inputs?: { paths: string[]; dependencies: WatchList };
  private stamps?: string;

  constructor(folder: string, { options, distDir }: LoaderOptions) {
    this.host = Object.assign(new BundlerHost(options), { folder });
    this.output = absolute(realPath(folder), distDir);
  }

  /** A refresh for every file would take too long, so stamps are compared first. */
  refresh(): void {
    const stamps = this.inputs?.paths.map(stampOf).join();
    if (stamps && stamps === this.stamps) return;
    this.inputs = this.stamps = undefined;
    this.host.refresh();
    this.stamps = stamps;
  }

  /** What any file's wiring may depend on. Turbopack follows all that a folder holds. */
  dependencies(): WatchList {
    return (this.inputs ??= this.listInputs()).dependencies;
  }

  private listInputs(): { paths: string[]; dependencies: WatchList } {
    // Next.js writes types to its output during a build, which must not start another.
    const isSource = (file: string): boolean => !isInside(this.output, `${file}/`);
    const { files, folders } = this.host.watched();
    const isOutermost = (file: string): boolean =>
      isSource(file) && !folders.some((folder) => isInside(folder, file));
    return {
      paths: [...files, ...this.host.watched({ isRecursive: false }).folders].filter(isSource),
      dependencies: { files: files.filter(isOutermost), folders: folders.filter(isOutermost) },
    };
  }
}

/** By folder and options. */
const projects = new Map<string, TurbopackProject>();

function projectFor(context: Context): TurbopackProject {
  const options = context.getOptions();
  const key = JSON.stringify([context.rootContext, options]);
  if (!projects.has(key)) projects.set(key, new TurbopackProject(context.rootContext, options));
  return projects.get(key)!;
}

function transform(context: Context, project: TurbopackProject, code: string): Transformed | undefined {
  project.refresh();
  // Next.js 15 gives a loader no mode.
  project.host.replacesModules = (context.mode ?? process.env.NODE_ENV) === 'development';
  const result = project.host.transform(code, context.resourcePath);
  const { error, warnings } = messagesFor(project.host, context.resourcePath);
  for (const warning of warnings) context.emitWarning(asError(warning));
  if (error) context.emitError(asError(error));
  return result;
}

export default function load(this: Context, code: string): void {
  const project = projectFor(this);
  let result: Transformed | undefined;
  try {
    result = transform(this, project, code);
  } catch (error) {
    // Not thrown, so that mending the set-up runs the loader again.
    if (!(error instanceof SetupError)) throw error;
    this.emitError(error);
  }
  const { files, folders } = project.dependencies();
  for (const file of files) this.addDependency(path.normalize(file));
  for (const folder of folders) this.addContextDependency(path.normalize(folder));
  this.callback(null, result?.code ?? code, result?.map?.toString());
}
