// All containers in a process search the same names, and a full name wins over a partial one. So a
// partial name in a library could come to mean a class of the application that uses it.
import { fullNameOf } from '../../runtime/format.js';
import { dotted } from '../../runtime/names.js';
import { namingsIn } from '../link/link.js';
import { meaningsOf } from '../link/meanings.js';
import type { TypeIndex } from '../link/type-index.js';
import type { Diagnostic, FileModel, Naming } from '../model.js';

function partialNamesIn(index: TypeIndex, file: FileModel, { names, span }: Naming): Diagnostic[] {
  return names.flatMap((name): Diagnostic[] => {
    const fullNames = name.endsWith('>') ? [] : meaningsOf(index, name, file).map(fullNameOf);
    if (fullNames.length !== 1 || !fullNames[0]!.endsWith(`.${dotted(name)}`)) return [];
    const message =
      `In an application that has a type with the full name ${dotted(name)}, this name would mean that type.\n` +
      `In a library, write '${fullNames[0]}', the class or token<T>().`;
    return [{ severity: 'warning', code: 'AMBIGUOUS', message, span }];
  });
}

export function checkLibraryNames(index: TypeIndex): Diagnostic[] {
  const { isLibrary, files } = index.model;
  const published = isLibrary ? [...files.values()].filter(({ isOwn, isTest }) => isOwn && !isTest) : [];
  return published.flatMap((file) =>
    file.sites
      .flatMap(({ actions }) => actions.flatMap(namingsIn))
      .flatMap(({ naming }) => partialNamesIn(index, file, naming)),
  );
}
