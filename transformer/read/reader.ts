// Reads a program into the model, and on later calls only what a change could have touched.
import type { Model } from '../model.js';
import { isDeclarationFile, isInstalled } from '../project/paths.js';
import type { Compiler } from './compiler.js';
import { readFiles } from './file-record.js';
import type { FileRecord } from './file-record.js';
import { createOracle } from './oracle.js';
import { Outside } from './outside.js';
import { createContext } from './settings.js';
import type { ReadSettings } from './settings.js';
import { affectedBy } from './staleness.js';

function sourcePathsOf(compiler: Compiler, { projects, typesFile }: ReadSettings): string[] {
  return compiler.fileNames
    .filter((file) => file !== typesFile && !isDeclarationFile(file) && !file.endsWith('.json'))
    .filter((file) => !isInstalled(file) || projects[0].fileNames.has(file))
    .sort();
}

export class Reader {
  private records = new Map<string, FileRecord>();
  private readonly outside = new Outside();

  /** `changed` are the files whose text differs since the last call; without it, all is read anew. */
  read(compiler: Compiler, settings: ReadSettings, changed?: readonly string[]): Model {
    const context = createContext(compiler, settings);
    const paths = sourcePathsOf(compiler, settings);
    const previous = this.records;
    const records = new Map<string, FileRecord>();
    const readAll = (batch: string[]): void => {
      for (const record of readFiles(context, batch)) records.set(record.model.path, record);
    };

    readAll(paths.filter((file) => !changed || !previous.has(file) || changed.includes(file)));
    const stale = changed ? affectedBy(changed, previous, records) : 'all';
    readAll(paths.filter((file) => !records.has(file) && (stale === 'all' || stale.has(file))));
    this.records = new Map(paths.map((file) => [file, records.get(file) ?? previous.get(file)!]));

    const libraries = this.outside.read(context, this.records, stale === 'all');
    const { manifest } = context.home;
    const files = new Map([...this.records].map(([path, { model }]) => [path, model]));
    return {
      files,
      ...libraries,
      isLibrary: !manifest.private && !!(manifest.exports ?? manifest.types),
      oracle: createOracle(context, files),
    };
  }
}
