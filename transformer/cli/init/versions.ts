// Finds the tools that are older than plainwire supports. Setting up one of those could break it.
import { installedManifest } from '../../model/packages.js';
import { isAtLeast } from '../../model/versions.js';
import { askToGenerate } from './generate.js';
import { Plan } from './plan.js';
import type { ProjectFolder } from './project-folder.js';

/** By the name that init gives a tool: its package, and the oldest version that is supported. */
const OLDEST: Record<string, [packageName: string, version: string]> = {
  TypeScript: ['typescript', '5.4'],
  Vite: ['vite', '5'],
  Vitest: ['vitest', '1'],
  esbuild: ['esbuild', '0.21'],
  Rollup: ['rollup', '4'],
  Rolldown: ['rolldown', '1'],
  webpack: ['webpack', '5.80'],
  Rspack: ['@rspack/core', '1'],
  tsup: ['tsup', '8'],
  tsdown: ['tsdown', '0.21'],
  'Next.js': ['next', '15'],
  Jest: ['jest', '29'],
  Mocha: ['mocha', '10'],
};

/** As many parts of the version as a range fixes, such as 4 for ^4.2.0. */
function versionIn(range: string | undefined): string | undefined {
  const [, operator, version] = /^([~^]?)(\d+(?:\.\d+){0,2})(?:\.x)*$/.exec(range ?? '') ?? [];
  const fixed = operator === '^' && !version!.startsWith('0.') ? 1 : operator ? 2 : 3;
  return version?.split('.').slice(0, fixed).join('.');
}

const versionOf = (name: string, project: ProjectFolder): string | undefined =>
  installedManifest(name, project.path('package.json'))?.version ?? versionIn(project.dependency(name));

/** A plan that changes nothing and says what to do, if any of the tools is too old. */
export function planForOldTools(tools: ReadonlySet<string>, project: ProjectFolder): Plan | undefined {
  const plan = new Plan();
  for (const tool of tools) plan.tools.add(tool);
  const old = Object.entries(OLDEST).filter(([tool, [name, oldest]]) => {
    const version = (tool === 'TypeScript' || tools.has(tool)) && versionOf(name, project);
    return version && !isAtLeast(version, oldest);
  });
  if (!old[0]) return undefined;
  for (const [tool, [name, oldest]] of old)
    plan.ask(
      `${tool} ${versionOf(name, project)} is not supported (${oldest} or later is). Update it, and run init again:`,
      `${project.addCommand(name)}@latest`,
    );
  if (old[0][0] !== 'TypeScript') askToGenerate(plan, project, 'Until then the plugin cannot be used');
  return plan;
}
