// Has Bun preload the plugin, for `bun run` and for `bun test`.
import { readText } from '../../model/paths.js';
import { BUN, askForPlugin, setUpBuildScripts } from './bundlers.js';
import { SourceText } from './lists.js';
import { shown } from './plan.js';
import type { Plan } from './plan.js';
import type { ProjectFolder } from './project-folder.js';

const PRELOAD = './plainwire.preload.js';
const PRELOAD_CODE = ["import plainwire from 'plainwire/bun';", '', 'Bun.plugin(plainwire());'];
const SETTING = `preload = ["${PRELOAD}"]`;
const SETTINGS = [SETTING, '', '[test]', SETTING];

/** Text in which a line may only look like a table or a key, and other ways to write the two settings. */
const HARD_TO_EDIT =
  /"""|'''|^[ \t]*(["']?test["']?[ \t]*[.=]|\[[ \t]*["']test|["']preload|preload[ \t]*=[ \t]*[^\s[])/m;

/** TOML libraries drop comments and layout, so the two settings are put in as text. */
function withPreload(text: string): string | undefined {
  if (HARD_TO_EDIT.test(text)) return undefined;
  const source = new SourceText(text);
  const { newline } = source;
  const headers = [...text.matchAll(/^[ \t]*\[+[ \t]*([\w.-]+).*/gm)];
  const addToList = (start: number): boolean => {
    const end = headers.find(({ index }) => index >= start)?.index;
    const list = /^[ \t]*preload[ \t]*=[ \t]*\[/m.exec(text.slice(start, end));
    if (!list) return false;
    const at = start + list.index + list[0].length;
    source.appendLeft(
      at,
      `"${PRELOAD}"${/^\s*\]/.test(text.slice(at)) ? '' : /\s/.test(text[at]!) ? ',' : ', '}`,
    );
    return true;
  };
  if (!addToList(0)) source.prepend(SETTING + newline.repeat(2));
  const header = headers.find(([, name]) => name === 'test');
  const start = header && header.index + header[0].length;
  if (!start) source.append([/[\r\n]$/.test(text) ? '' : newline, '[test]', SETTING, ''].join(newline));
  else if (!addToList(start)) source.appendLeft(start, newline + SETTING);
  return source.toString();
}

/** Many projects use Bun only to install packages and to start another tool. */
const runsOnBun = (plan: Plan, project: ProjectFolder): boolean =>
  !!project.scriptsRunning('bun (test|build|(run )?(--\\S+ )*\\S+\\.(tsx?|html))')[0] ||
  (!plan.tools.size && !!(project.dependency('@types/bun') ?? project.dependency('bun-types')));

export function setUpBun(plan: Plan, project: ProjectFolder): void {
  if (!runsOnBun(plan, project)) return;
  plan.tools.add(BUN.name);
  setUpBuildScripts(plan, project, BUN, /\bBun\.build\(/);
  for (const [name] of project.scriptsRunning('bun build'))
    askForPlugin(
      plan,
      BUN,
      `"bun build" takes no plugins. In a script that calls Bun.build() in place of "${name}"`,
    );

  const path = project.path('bunfig.toml');
  const named = [...(readText(path) ?? '').replace(/^\s*#.*/gm, '').matchAll(/["'](\.[^"']+)["']/g)];
  if (named.some(([, file]) => readText(project.path(file!))?.includes('plainwire/bun'))) return;
  plan.create(project.path(PRELOAD), PRELOAD_CODE);
  if (!project.has('bunfig.toml')) plan.create(path, SETTINGS);
  else if (
    !plan.edit(path, (text) => (named.some(([, file]) => file === PRELOAD) ? text : withPreload(text)))
  )
    plan.ask(`In ${shown(path)}, preload the plugin at the top and for tests:`, ...SETTINGS);
}
