// plainwire generate: the wiring as an ordinary file, for toolchains without the plugin.
import { basename } from 'node:path';
import type { WiringRequest } from '../../project/generated-wiring.js';
import { print, withProgress } from '../../hosts/shared/terminal.js';
import { statOf } from '../../model/disk.js';
import { SetupError } from '../../model/options.js';
import { absolute, folderOf, isTypeScript, realPath, relative } from '../../model/paths.js';
import { usageError } from '../build/arguments.js';
import { Generator } from './generator.js';

export interface GenerateFlags {
  out?: string;
  watch?: boolean;
  check?: boolean;
  mini?: boolean;
}

/** It stands in a comment, which no character of a path may end. */
const asWord = (path: string): string =>
  /^[\p{L}\p{N}_./@-]+$/u.test(path) ? path : JSON.stringify(path).replace(/[\u2028\u2029]/g, ' ');

function requestFor(configPath: string, given: string[], { out, mini }: GenerateFlags): WiringRequest {
  if (out !== undefined && !isTypeScript(out)) throw usageError('--out needs the path of a .ts file');
  const missing = given.find((entry) => !statOf(absolute(entry))?.isFile());
  if (missing !== undefined)
    throw new SetupError(`cannot find the entry ${missing}. Give the path of a source file.`);
  const folder = folderOf(configPath);
  const usual = `${folder}/${statOf(`${folder}/src`)?.isDirectory() ? 'src/' : ''}wiring.ts`;
  const path = out ? absolute(realPath(folderOf(absolute(out))), basename(out)) : usual;
  const entries = [...new Set(given.map((entry) => realPath(absolute(entry))))].sort();
  // From the tsconfig's folder, so that the file is the same wherever the command runs.
  const wordFor = (file: string): string => asWord(relative(folder, file));
  const command = [
    'plainwire generate',
    ...entries.map(wordFor),
    ...(path === usual ? [] : ['--out', wordFor(path)]),
    ...(mini ? ['--mini'] : []),
    ...(basename(configPath) === 'tsconfig.json' ? [] : ['--project', wordFor(configPath)]),
  ].join(' ');
  return { path, entries, command, base: mini ? 'plainwire/mini' : 'plainwire' };
}

/** Resolves to the exit code. */
export async function generate(configPath: string, entries: string[], flags: GenerateFlags): Promise<number> {
  if (flags.watch && flags.check) throw usageError('"generate" takes --watch or --check, not both');
  const generator = new Generator(configPath, requestFor(configPath, entries, flags));
  if (flags.watch) {
    const { watch } = await import('./watch.js');
    return watch(generator);
  }
  try {
    const { report, ok } = withProgress('Reading the project', () =>
      flags.check ? generator.check() : generator.write(),
    );
    print(report);
    return ok ? 0 : 1;
  } finally {
    generator.workspace.close();
  }
}
