// Plain Node: the commands that stand in for tsc and for runners of TypeScript.
import type ts from 'typescript';
import { readJson } from '../../model/json.js';
import { installedManifest } from '../../model/packages.js';
import type { Plan } from './plan.js';
import { commandPattern } from './project-folder.js';
import type { ProjectFolder } from './project-folder.js';

const EMITTING_TSC = 'tsc(?![^&|;]*--(noEmit|emitDeclarationOnly))';
const REGISTER = '--import plainwire/register';

/** Each command that would leave a program unwired, and what takes its place. */
const REPLACEMENTS: [words: string, replacement: string][] = [
  [EMITTING_TSC, 'plainwire build'],
  ['tsx( watch)?', `$& ${REGISTER}`],
  ['ts-node', `node ${REGISTER}`],
  ['node(?= (--\\S+ )*\\S+\\.[cm]?ts\\b)', `node ${REGISTER}`],
];

const replaced = (command: string): string =>
  REPLACEMENTS.reduce(
    (line, [words, replacement]) =>
      // `node --import tsx` names a module, and no command.
      line.replace(commandPattern(`(?<!--(?:import|require|loader) )${words}`), replacement),
    command.replace(/--import[ =]tsx(\/esm)?(?= )/, REGISTER),
  );

/** Whether tsc writes JavaScript. A bundler beside it may serve only the tests, or a front end. */
export function buildsWithTsc(project: ProjectFolder, tsconfig: string): boolean {
  const options = (readJson(tsconfig)?.value.compilerOptions ?? {}) as ts.CompilerOptions;
  return (
    !!options.outDir &&
    !options.noEmit &&
    !options.emitDeclarationOnly &&
    !!project.scriptsRunning(EMITTING_TSC)[0]
  );
}

export function setUpNode(plan: Plan, project: ProjectFolder): void {
  plan.tools.add('Node');
  const isWired = (command: string): boolean =>
    /plainwire( build| generate|\/register)|\btspc\b/.test(command);
  if (project.dependency('ts-patch') || project.scriptsRunning('plainwire generate')[0]) return;
  const installed = installedManifest('typescript', project.path('package.json'))?.version;
  if (/^~?7\.0\./.test(installed ?? project.dependency('typescript') ?? ''))
    plan.ask(
      'TypeScript 7.0 cannot compile for other tools, so update it:',
      `${project.addCommand} typescript@latest`,
    );
  const lines = project.scripts
    .filter(([, command]) => !isWired(command) && replaced(command) !== command)
    .map(([name, command]) => `${JSON.stringify(name)}: ${JSON.stringify(replaced(command))}`);
  if (lines[0]) plan.ask('In package.json, change these scripts:', ...lines);
  else if (!project.scripts.some(([, command]) => isWired(command)))
    plan.ask(
      'Build with the first of these in place of tsc, or run a source file with the second:',
      'npx plainwire build',
      `node ${REGISTER} src/main.ts`,
    );
}
