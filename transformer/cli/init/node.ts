// Plain Node: the commands that stand in for tsc and for runners of TypeScript.
import type ts from 'typescript';
import { readJson } from '../../model/json.js';
import { installedManifest } from '../../model/packages.js';
import { EMITTING_TSC, REGISTER, wiredCommand } from './commands.js';
import { shown } from './plan.js';
import type { Plan } from './plan.js';
import type { ProjectFolder } from './project-folder.js';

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

const isWired = (command: string): boolean => /plainwire( build| generate|\/register)|\btspc\b/.test(command);

/** Returns whether any of them needs a change. */
export function askToChangeScripts(
  plan: Plan,
  scripts: ProjectFolder['scripts'],
  sentence = 'In package.json, change these scripts:',
): boolean {
  const lines = scripts
    .filter(([, command]) => !isWired(command) && wiredCommand(command) !== command)
    .map(([name, command]) => `${JSON.stringify(name)}: ${JSON.stringify(wiredCommand(command))}`);
  if (lines[0]) plan.ask(sentence, ...lines);
  return !!lines[0];
}

/** nodemon's own settings may hold the command. */
function askToChangeNodemon(plan: Plan, project: ProjectFolder): void {
  const settings = {
    'nodemon.json': readJson(project.path('nodemon.json'))?.value,
    'package.json': readJson(project.path('package.json'))?.value.nodemonConfig,
  };
  for (const [file, value] of Object.entries(settings)) {
    const { exec } = (value ?? {}) as { exec?: unknown };
    if (typeof exec === 'string' && !isWired(exec) && wiredCommand(exec) !== exec)
      plan.ask(
        `In ${shown(project.path(file))}, change nodemon's command:`,
        `"exec": ${JSON.stringify(wiredCommand(exec))}`,
      );
  }
}

/** Beside a bundler, Node may still run a server or a job. There tsc only checks types. */
export function askAboutRunners(plan: Plan, project: ProjectFolder): void {
  if (project.scriptsRunning('plainwire generate')[0]) return;
  const others = project.scriptsRunning(`(${EMITTING_TSC}|mocha)`);
  askToChangeScripts(
    plan,
    project.scripts.filter((script) => !others.includes(script)),
    'In package.json, change those of these scripts that run code with a container:',
  );
}

export function setUpNode(plan: Plan, project: ProjectFolder): void {
  plan.tools.add('Node');
  if (project.dependency('ts-patch') || project.scriptsRunning('plainwire generate')[0]) return;
  const installed = installedManifest('typescript', project.path('package.json'))?.version;
  if (/^~?7\.0\./.test(installed ?? project.dependency('typescript') ?? ''))
    plan.ask(
      'TypeScript 7.0 cannot compile for other tools, so update it:',
      `${project.addCommand('typescript')}@latest`,
    );
  askToChangeNodemon(plan, project);
  if (!askToChangeScripts(plan, project.scripts) && !project.scripts.some(([, command]) => isWired(command)))
    plan.ask(
      'Build with the first of these in place of tsc, or run a source file with the second:',
      'npx plainwire build',
      `node ${REGISTER} src/main.ts`,
    );
}
