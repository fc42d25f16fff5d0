// The paths that a tsconfig names, whether or not they exist. Compilers tell only of what they found.
import type { ParsedConfig } from '../compilers/toolchain.js';
import { readJson } from '../model/json.js';
import { CONFIG_DIR } from '../model/options.js';
import { absolute, folderOf, slashed } from '../model/paths.js';

const textsIn = (value: unknown): string[] => [value].flat().filter((item) => typeof item === 'string');

/** For each pattern of the list, the file or folder before its first wildcard. */
export function pathsListed({ path, bases = [] }: ParsedConfig, key: 'include' | 'exclude'): string[] {
  const listIn = (file: string): unknown => readJson(file)?.value[key];
  // The compilers list bases in different orders, so those that lose to another are kept too.
  return (listIn(path) ? [path] : bases).flatMap((file) =>
    textsIn(listIn(file)).map((pattern) =>
      absolute(
        folderOf(CONFIG_DIR.test(pattern) ? path : file),
        slashed(pattern)
          .replace(CONFIG_DIR, '')
          .replace(/[^/]*[*?].*/, ''),
      ),
    ),
  );
}

/** Each file that an `extends` may mean, other than in a package. */
export const possibleBases = ({ path, bases = [] }: ParsedConfig): string[] =>
  [path, ...bases].flatMap((file) =>
    textsIn(readJson(file)?.value.extends)
      .filter((base) => base.startsWith('.'))
      .map((base) => absolute(folderOf(file), base.endsWith('.json') ? base : `${base}.json`)),
  );
