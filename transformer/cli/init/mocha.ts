// Mocha, which runs TypeScript through whatever loader it is given.
import { readJson } from '../../model/json.js';
import { readText } from '../../model/paths.js';
import { LOADER, REGISTER } from './commands.js';
import { askToChangeScripts } from './node.js';
import { shown } from './plan.js';
import type { Plan } from './plan.js';
import type { ProjectFolder } from './project-folder.js';

/** In the order in which Mocha looks for them. */
const CONFIGS = ['cjs', 'js', 'mjs', 'yaml', 'yml', 'jsonc', 'json'].map(
  (extension) => `.mocharc.${extension}`,
);

const NAMED_LOADER = new RegExp(String.raw`(?<=['"\s=])(${LOADER})(?=['"\s,\]]|$)`);
/** In JavaScript, JSON or YAML. There "tsx" is no loader. */
const EXTENSIONS = /\bextension['"]?\s*:\s*(\[[^\]]*\]|(- .*\s*)+|\S+)/;

/** Each place that holds settings, with its text. */
function settingsOf(project: ProjectFolder): [path: string, text: string][] {
  const usual = CONFIGS.filter((name) => project.has(name)).slice(0, 1);
  const files = [...new Set([...usual.map((name) => project.path(name)), ...project.configsOf('mocha')])];
  const manifest = project.path('package.json');
  const inManifest = readJson(manifest)?.value.mocha;
  const settings = files.map((path): [string, string] => [path, readText(path) ?? '']);
  return inManifest ? [...settings, [manifest, JSON.stringify(inManifest)]] : settings;
}

export function setUpMocha(plan: Plan, project: ProjectFolder): void {
  const scripts = project.scriptsRunning('mocha');
  const settings = settingsOf(project);
  if (!scripts[0] && !settings[0]) return;
  plan.tools.add('Mocha');
  let hasLoader = false;
  for (const [path, text] of settings) {
    const loader = NAMED_LOADER.exec(text.replace(EXTENSIONS, ''))?.[0];
    hasLoader ||= !!loader || text.includes('plainwire/register');
    if (!loader || text.includes('plainwire/register')) continue;
    plan.ask(
      `In ${shown(path)}, take out what loads ${loader}, and give Mocha this setting:`,
      '"import": "plainwire/register"',
    );
  }
  const runsTypeScript = hasLoader || askToChangeScripts(plan, scripts);
  if (runsTypeScript && project.scriptsRunning('mocha [^&|;]*(?<= )(--watch|-w)')[0])
    plan.ask(
      "Mocha's own --watch cannot load changed TypeScript. Take that flag out, and in place of mocha run:",
      `node --watch ${REGISTER} node_modules/mocha/bin/mocha.js`,
    );
}
