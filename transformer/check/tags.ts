// Reports faulty tags on the types that a container may provide. On other types they may be mere prose.
import type { TypeKey } from '../../runtime/core/keys.js';
import type { FileLink } from '../link/file-link.js';
import type { TypeIndex } from '../link/lookup/type-index.js';
import type { Diagnostic, FileModel } from '../model/model.js';

type Severity = Diagnostic['severity'];

/**
 * A type that the code asks for gets an error. One that only a dynamic name or a library's user might ask
 * for gets a warning.
 */
function severitiesOf({ model }: TypeIndex, linkOf: (file: FileModel) => FileLink): Map<TypeKey, Severity> {
  const severities = new Map<TypeKey, Severity>();
  const note = (key: TypeKey, severity: Severity): void => {
    if (severities.get(key) !== 'error') severities.set(key, severity);
  };
  for (const file of model.files.values()) {
    for (const [key, isDynamic] of file.linkAnchor ? linkOf(file).reached : [])
      note(key, isDynamic ? 'warning' : 'error');
    for (const { key, address } of model.isLibrary && file.isOwn && !file.isTest ? file.types : [])
      if (address) note(key, 'warning');
  }
  // Tags are inherited.
  for (const [key, severity] of Array.from(severities))
    for (const supertype of model.queries.supertypes(key)) note(supertype, severity);
  return severities;
}

export function checkTags(index: TypeIndex, linkOf: (file: FileModel) => FileLink): Diagnostic[] {
  const problems = [...index.model.files.values()].flatMap(({ tagProblems = [] }) => tagProblems);
  if (!problems.some(({ owners }) => owners[0])) return [];
  const severities = severitiesOf(index, linkOf);
  return problems.flatMap(({ message, span, owners, isWarning }): Diagnostic[] => {
    const found = owners.flatMap((key) => severities.get(key) ?? []);
    const severity = found.includes('error') && !isWarning ? 'error' : found[0] && 'warning';
    return severity ? [{ severity, code: 'INVALID_CONFIG', message, span }] : [];
  });
}
