// The classes that a test replaces with mocks, whose parameters then need nothing.
import type { TypeKey } from '../../../runtime/core/keys.js';
import type { FileModel, Model } from '../../model/model.js';
import { absolute, folderOf } from '../../model/paths.js';

// The text is enough, since a false match only keeps a warning back.
const MOCK_CALL = /\b(?:vi|jest)\s*\.(?:mock|doMock)\(\s*(?:import\()?['"`]([^'"`]+)/g;

const withoutExtension = (path: string): string => path.replace(/(\/index)?(\.[cm]?[jt]sx?)?$/, '');

export function mockedClasses({ files }: Model, test: FileModel): TypeKey[] {
  if (!test.isTest) return [];
  const mocked = [...test.text.matchAll(MOCK_CALL)].map(([, specifier]) =>
    withoutExtension(test.imports.get(specifier!) ?? absolute(folderOf(test.path), specifier!)),
  );
  return [...files.values()]
    .filter(({ path }) => mocked[0] && mocked.includes(withoutExtension(path)))
    .flatMap(({ types }) => types.flatMap(({ key, list }) => (list ? key : [])));
}
