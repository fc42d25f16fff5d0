// plainwire init: finds the project's tools, and adds the plugin to their configuration.
import { readdirSync } from 'node:fs';
import { print } from '../../hosts/shared/terminal.js';
import { installedManifest, packageAround } from '../../model/packages.js';
import { folderOf, isInside, realPath } from '../../model/paths.js';
import { WriteError, writeFiles } from '../../model/write.js';
import { findConfig } from '../../project/config.js';
import { checkManifest } from '../../project/load-toolchain.js';
import { setUpBun } from './bun.js';
import { setUpBundlers, setUpVitest } from './bundlers.js';
import { FRAMEWORKS, OTHER_TOOLS, setUpGenerate } from './generate.js';
import { setUpJest } from './jest.js';
import { setUpMocha } from './mocha.js';
import { setUpNext } from './next.js';
import { askAboutRunners, buildsWithTsc, setUpNode } from './node.js';
import { Plan } from './plan.js';
import { ProjectFolder } from './project-folder.js';
import { reportOf } from './report.js';
import { setUpTsconfig } from './tsconfig.js';
import { planForOldTools } from './versions.js';

/** Tools keep their configuration beside package.json, unless an application has a folder of its own. */
function toolsFolder(tsconfig: string, start: string): string {
  const own = folderOf(tsconfig);
  const { folder } = packageAround(start);
  return isInside(folder, own) && readdirSync(own).some((name) => name.includes('.config.')) ? own : folder;
}

function askToInstall(plan: Plan, project: ProjectFolder): void {
  const lacks = (name: string): boolean =>
    !project.dependency(name) && !installedManifest(name, project.path('package.json'));
  if (lacks('plainwire')) plan.ask('Install plainwire in this project, as its README describes.');
  if (lacks('typescript')) plan.ask('Install TypeScript:', project.addCommand('typescript'));
}

function planFor(tsconfig: string, project: ProjectFolder): Plan {
  const plan = new Plan();
  askToInstall(plan, project);
  setUpTsconfig(plan, tsconfig);
  // Generated wiring serves the tests as well.
  if (setUpGenerate(plan, project, FRAMEWORKS)) return plan;
  setUpNext(plan, project);
  setUpBundlers(plan, project);
  if (!plan.tools.size && setUpGenerate(plan, project, OTHER_TOOLS)) return plan;
  setUpBun(plan, project);
  if (!plan.tools.size || buildsWithTsc(project, tsconfig)) setUpNode(plan, project);
  else askAboutRunners(plan, project);
  setUpVitest(plan, project);
  setUpJest(plan, project);
  setUpMocha(plan, project);
  return plan;
}

/** Half of the changes could break a project, as when a configuration names a file that was not created. */
function write({ changes }: Plan): WriteError | undefined {
  try {
    writeFiles(changes);
    return undefined;
  } catch (error) {
    if (error instanceof WriteError) return error;
    throw error;
  }
}

/** `given` is the value of `--project`. Returns the exit code. */
export function init(given: string | undefined, isDryRun: boolean): number {
  const tsconfig = findConfig(process.cwd(), given);
  const project = new ProjectFolder(
    toolsFolder(tsconfig, given === undefined ? realPath('.') : folderOf(tsconfig)),
  );
  checkManifest(project.path('package.json'));
  const wanted = planFor(tsconfig, project);
  const plan = planForOldTools(wanted.tools, project) ?? wanted;
  const failure = isDryRun ? undefined : write(plan);
  print(reportOf(plan, isDryRun, failure));
  return failure ? 1 : 0;
}
