// Reads a tsconfig with TypeScript 7.0, which tells only of its options and files.
import type ts from 'typescript';
import { readJson } from '../../model/json.js';
import { absolute, folderOf, readText } from '../../model/paths.js';
import { pluginsIn, readConfigChain } from '../native/config-chain.js';
import type { ParsedConfig } from '../toolchain.js';
import { withPosition } from './diagnostics.js';
import type { Server } from './server.js';

const NO_FILES = { files: [], include: [] };

/** Packages name their base in many ways, so the compiler is watched as it finds one. */
function findPackageBase(server: Server, base: string, from: string): string | undefined {
  const probe = server.addFile(folderOf(from), '.json', JSON.stringify({ extends: base, ...NO_FILES }));
  const read = server.filesReadToParse(probe);
  server.removeFile(probe);
  return read.find((file) => file !== probe && !file.endsWith('/package.json'));
}

function referencesOf(path: string): ts.ProjectReference[] {
  const listed = [readJson(path)?.value.references].flat() as ({ path?: unknown } | undefined)[];
  return listed.flatMap((entry) =>
    typeof entry?.path === 'string' ? { path: absolute(folderOf(path), entry.path) } : [],
  );
}

export function configParser(server: Server): (path: string) => ParsedConfig {
  const known = new Map<string, { texts: string; errors: unknown[] }>();

  /** Only a program has them, so they are kept while the files stay the same. */
  function errorsOf(path: string, chain: string[]): unknown[] {
    const texts = JSON.stringify(chain.map(readText));
    if (known.get(path)?.texts !== texts) {
      const errors = server.ask(folderOf(path), { extends: path, ...NO_FILES }, chain, (program) =>
        program.getConfigFileParsingDiagnostics(),
      );
      known.set(path, { texts, errors: errors.map(withPosition) });
    }
    return known.get(path)!.errors;
  }

  return (path) => {
    const { options, fileNames } = server.api.parseConfigFile(path);
    const chain = readConfigChain(path, {
      read: (file) => readJson(file)?.value ?? {},
      findPackageBase: (base, from) => findPackageBase(server, base, from),
    });
    return {
      path,
      bases: [...chain.keys()].slice(1),
      fileNames: fileNames ?? [],
      options: options as ts.CompilerOptions,
      references: referencesOf(path),
      plugins: pluginsIn(chain),
      errors: errorsOf(path, [...chain.keys()]),
    };
  };
}
