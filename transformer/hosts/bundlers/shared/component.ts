// Carries the edits and diagnostics of a script file over to its component.
import { REGISTRY_SYMBOL } from '../../../../runtime/core/format.js';
import type { Edit } from '../../../edits/edits.js';
import { insertionsFor } from '../../../edits/text.js';
import type { Insertion } from '../../../edits/text.js';
import { scriptsIn } from '../../../model/component-scripts.js';
import type { Script } from '../../../model/component-scripts.js';
import { fileOnDisk, isScriptFile } from '../../../model/components.js';
import type { Diagnostic, FileModel } from '../../../model/model.js';
import { SetupError } from '../../../model/options.js';
import { relative } from '../../../model/paths.js';

type LinkEdit = Extract<Edit, { kind: 'link' }>;

const textOf = (link: LinkEdit): string =>
  insertionsFor([{ ...link, anchor: { ...link.anchor, unterminated: false } }])[0]!.text;

/** The link must be added once, and not for each instance, so it goes in the script that runs with the module. */
function placeLink(link: LinkEdit, component: string, scripts: Script[], code: string): Insertion[] {
  const moduleScript = scripts.find(({ isModule }) => isModule);
  const { lang, start, end } = scripts.find(({ isModule }) => !isModule) ?? moduleScript!;
  const statements = textOf({ ...link, imports: [] });
  const tag = `<script${component.endsWith('.svelte') ? ' module' : ''}${lang ? ` lang="${lang}"` : ''}>`;
  // The imports come after the component's own, unless a comment on its last line would swallow them.
  const importsAt = /\/\/.*$/.test(code.slice(start, end)) ? start : end;
  return [
    moduleScript
      ? { at: moduleScript.start, text: statements }
      : { at: code.startsWith('\uFEFF') ? 1 : 0, text: `${tag}${statements}</script>` },
    { at: importsAt, text: `;${textOf({ ...link, statements: [] })}` },
  ];
}

/** In order of position. `code` is the component's text. */
export function insertionsInComponent(
  edits: Edit[],
  { path, text: read }: FileModel,
  code: string,
): Insertion[] {
  const component = fileOnDisk(path);
  const scripts = scriptsIn(component, code);
  // With no script, a plugin has put the component's text or address in its place.
  if (!edits[0] || !scripts[0]) return [];
  // The plugin may be listed a second time.
  if (code.includes(REGISTRY_SYMBOL) && !read.includes(REGISTRY_SYMBOL)) return [];

  // A preprocessor may have changed the styles or the markup, and so moved the scripts.
  const moved = ({ at, text }: Insertion): Insertion => {
    for (const { start, end } of scripts) {
      const readAt = read.lastIndexOf(code.slice(start, end), at);
      if (readAt >= 0 && at <= readAt + end - start && end > start) return { at: at - readAt + start, text };
    }
    throw new SetupError(
      `another plugin changed the script of ${relative(process.cwd(), component)}. Put plainwire() first in the list of plugins.`,
    );
  };
  const insertions = edits.flatMap((edit) =>
    edit.kind === 'link' ? placeLink(edit, component, scripts, code) : insertionsFor([edit]).map(moved),
  );
  return insertions.sort((a, b) => a.at - b.at);
}

/** Only a component's script is read, and its template may do what seems to be missing. */
export const mildInComponent = (diagnostic: Diagnostic): Diagnostic =>
  isScriptFile(diagnostic.span?.file ?? '') ? { ...diagnostic, severity: 'warning' } : diagnostic;
