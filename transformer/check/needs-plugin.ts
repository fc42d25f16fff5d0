// Finds what only the plugin can do, in the files that a generated file serves.
import { fullNameOf, isLocal, splitKey } from '../../runtime/core/keys.js';
import type { TypeKey } from '../../runtime/core/keys.js';
import type { FileLink } from '../link/file-link.js';
import { obstacleTo } from '../link/joint-link.js';
import type { JointContext } from '../link/joint-link.js';
import { tokenExpressionsIn } from '../link/link.js';
import type { Diagnostic, FileModel, Span } from '../model/model.js';

const fault = (file: FileModel, span: Span, problem: string, fix: string): Diagnostic => ({
  severity: file.isTest ? 'warning' : 'error',
  code: 'NOT_TRANSFORMED',
  message: `${problem}.\n${fix}`,
  span,
});

function tokenCalls(file: FileModel): Diagnostic[] {
  return file.tokens.map(({ span, key }) => {
    const fix = splitKey(key)[0].startsWith('##')
      ? 'Name the type with an alias, and write that name as a string.'
      : `Write the name instead: '${fullNameOf(key)}'.`;
    return fault(file, span, 'token<T>() needs the plugin', fix);
  });
}

function wireCalls(file: FileModel): Diagnostic[] {
  const fix = 'Export the function and tag it @provides, or call it in (container) => ….';
  return file.sites.flatMap(({ span, call }) =>
    call?.added ? fault(file, span, 'wire() needs the plugin', fix) : [],
  );
}

/** The classes that a link needs for certain, and that cannot be imported. */
function hiddenIn(context: JointContext, { linkedTypes, reached }: FileLink): TypeKey[] {
  const loaded = new Set(linkedTypes.flatMap(({ key, access }) => (access ? key : [])));
  return [...reached].flatMap(([key, isDynamic]) => {
    const type = context.index.types.get(key);
    const isNeeded = !isDynamic && type?.list && (loaded.has(key) || isLocal(key));
    return isNeeded && obstacleTo(context, type) ? key : [];
  });
}

/** Each with the token that leads to it. */
function hiddenClasses(context: JointContext, file: FileModel): [TypeKey, Span][] {
  if (!file.linkAnchor || !hiddenIn(context, context.linkOf(file))[0]) return [];
  return file.sites.flatMap((site) =>
    site.actions.flatMap((action) => {
      const hidden = hiddenIn(context, context.linkOf(file, [{ ...site, actions: [action] }]));
      return hidden.map((key): [TypeKey, Span] => [
        key,
        tokenExpressionsIn(action).at(-1)!.tokenExpression.span,
      ]);
    }),
  );
}

export function checkNeedsPlugin(context: JointContext, served: FileModel[]): Diagnostic[] {
  const byClass = new Map<TypeKey, Diagnostic>();
  // Tests come last, so that an error is not hidden by a warning about the same class.
  for (const file of served.toSorted((a, b) => Number(a.isTest) - Number(b.isTest))) {
    for (const [key, span] of hiddenClasses(context, file)) {
      if (byClass.has(key)) continue;
      const [why, fix] = obstacleTo(context, context.index.types.get(key)!)!;
      const problem = `${fullNameOf(key)} ${why}, so the generated file cannot import it`;
      byClass.set(key, fault(file, span, problem, fix));
    }
  }
  return [...served.flatMap(tokenCalls), ...served.flatMap(wireCalls), ...byClass.values()];
}
