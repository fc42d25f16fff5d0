// Reads a program into the model, and on later calls only what a change could have touched.
import type { Compiler } from '../compilers/compiler.js';
import type { Model } from '../model/model.js';
import { isDeclarationFile, isInstalled } from '../model/paths.js';
import type { ReadRequest } from './context/request.js';
import { createReadContext } from './create-context.js';
import { isLibrary } from './flow/package-entries.js';
import { readFlow } from './flow/read-flow.js';
import { ExternalsReader } from './libraries/externals-reader.js';
import type { FileRecord } from './modules/file-record.js';
import { createQueries } from './queries.js';
import { readFiles } from './read-file.js';
import { affectedBy } from './staleness.js';
import { settleAliases } from './synonyms.js';

function sourcePathsOf(compiler: Compiler, { projects, typesFile }: ReadRequest): string[] {
  return compiler.fileNames
    .filter((file) => file !== typesFile && !isDeclarationFile(file) && !file.endsWith('.json'))
    .filter((file) => !isInstalled(file) || projects[0].fileNames.has(file))
    .sort();
}

export class Reader {
  private records = new Map<string, FileRecord>();
  private readonly externalsReader = new ExternalsReader();

  /** `changed` are the files whose text differs since the last call; without it, all is read anew. */
  read(compiler: Compiler, request: ReadRequest, changed?: readonly string[]): Model {
    const context = createReadContext(compiler, request);
    const paths = sourcePathsOf(compiler, request);
    const previous = this.records;
    const records = new Map<string, FileRecord>();
    const readAll = (batch: string[]): void => {
      for (const record of readFiles(context, batch)) records.set(record.model.path, record);
    };

    readAll(paths.filter((file) => !changed || !previous.has(file) || changed.includes(file)));
    const stale = changed ? affectedBy(changed, previous, records) : 'all';
    readAll(paths.filter((file) => !records.has(file) && (stale === 'all' || stale.has(file))));
    this.records = new Map(paths.map((file) => [file, records.get(file) ?? previous.get(file)!]));

    let libraries = this.externalsReader.read(context, this.records, stale === 'all');
    const models = new Map([...this.records].map(([path, { model }]) => [path, model]));
    const { flow, found } = readFlow(context, models, isLibrary(context.home) || libraries.hasWiredPackages);
    if (found.size) {
      for (const record of readFiles(context, [...found.keys()], found))
        this.records.set(record.model.path, record);
      libraries = this.externalsReader.read(context, this.records, false);
    }
    const { files, synonyms } = settleAliases([...this.records.values()].map(({ model }) => model));
    return {
      files,
      synonyms,
      ...libraries,
      isLibrary: isLibrary(context.home),
      flow,
      queries: createQueries(context, files),
    };
  }
}
