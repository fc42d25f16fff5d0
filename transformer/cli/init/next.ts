// Wraps a Next.js configuration in withPlainwire.
import { ConfigScript } from './config-script.js';
import { shown } from './plan.js';
import type { Plan } from './plan.js';
import type { ProjectFolder } from './project-folder.js';

const IMPORT = "import withPlainwire from 'plainwire/next';";

function wrapped(path: string, text: string): string | undefined {
  const script = ConfigScript.parse(path, text);
  if (script?.mentions(/^plainwire\/next$/)) return text;
  const config = script?.exported;
  // As an expression, a declared function would no longer be known to the rest of the file.
  if (!script || !config || (config.type === 'FunctionDeclaration' && config.id)) return undefined;
  script.appendRight(config.start!, `${script.importDefault('withPlainwire', 'plainwire/next')}(`);
  return script.appendLeft(config.end!, ')').toString();
}

export function setUpNext(plan: Plan, project: ProjectFolder): void {
  const [path] = project.configsOf('next');
  if (!path && !project.scriptsRunning('next (dev|build)')[0]) return;
  plan.tools.add('Next.js');
  if (!path) plan.create(project.path('next.config.mjs'), [IMPORT, '', 'export default withPlainwire({});']);
  else if (!plan.edit(path, (text) => wrapped(path, text)))
    plan.ask(`In ${shown(path)}, wrap the configuration:`, IMPORT, 'export default withPlainwire(config);');
}
