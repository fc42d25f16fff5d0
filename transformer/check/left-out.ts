// Sums up, in one warning, the modules that names known only at run time do not link.
import type { FileLink, LeftOut } from '../link/file-link.js';
import { shortPathOf } from '../link/side-effects.js';
import { append } from '../model/append.js';
import type { Diagnostic, FileModel, Model } from '../model/model.js';

const MAX_LISTED = 5;

export function checkLeftOut({ files }: Model, linkOf: (file: FileModel) => FileLink): Diagnostic[] {
  const leftOut = new Map<string, LeftOut>();
  for (const file of files.values()) {
    for (const [path, found] of file.linkAnchor && !file.isTest ? linkOf(file).leftOut : [])
      if (!leftOut.has(path)) leftOut.set(path, found);
  }
  const [first] = leftOut.values();
  if (!first) return [];

  const nameOf = (path: string): string => shortPathOf(files.get(path)!);
  const lineFor = (blocker: string, paths: string[]): string => {
    const [importer, ...others] = paths.filter((path) => path !== blocker).map(nameOf);
    if (!importer) return `${nameOf(blocker)} runs code when it loads`;
    const subject = others[0] ? `${importer} and ${others.length} more import` : `${importer} imports`;
    return `${subject} ${nameOf(blocker)}, which runs code when it loads`;
  };
  const byBlocker = new Map<string, string[]>();
  for (const [path, { blocker }] of leftOut) append(byBlocker, blocker, path);
  // The module that blocks the most others comes first, since changing it helps most.
  const lines = [...byBlocker]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([blocker, paths]) => lineFor(blocker, paths));
  if (lines.length > MAX_LISTED + 1)
    lines.splice(MAX_LISTED, Infinity, `and ${lines.length - MAX_LISTED} more modules run code`);
  const message = [
    `A name known only at run time does not link ${leftOut.size} ${leftOut.size > 1 ? 'modules' : 'module'}:`,
    ...lines.map((line) => `  ${line}`),
    `To include one, name its class in the code, or list it in the plugin's "autoload" option.`,
  ].join('\n');
  return [{ severity: 'warning', code: 'NOT_FOUND', message, span: first.span }];
}
