// Toolchains that take no plugin, and use generated wiring.
import type { Plan } from './plan.js';
import type { ProjectFolder } from './project-folder.js';

/** By name, the packages or files that give each away. */
type Signs = Record<string, string[]>;

/** These build the application in their own way, whatever other configuration lies beside theirs. */
export const FRAMEWORKS: Signs = {
  Nest: ['@nestjs/cli', 'nest-cli.json'],
  Angular: ['@angular/cli'],
  Astro: ['astro'],
  Nuxt: ['nuxt'],
  Metro: ['expo', 'react-native', 'metro'],
  'Create React App': ['react-scripts'],
};

/** These may also stand beside a bundler that does the building. */
export const OTHER_TOOLS: Signs = {
  wrangler: ['wrangler'],
  Deno: ['deno.json', 'deno.jsonc'],
  Parcel: ['parcel'],
  Rsbuild: ['@rsbuild/core'],
  SWC: ['@swc/cli'],
  Babel: ['@babel/cli'],
};

/** Returns whether the project has one of the tools. */
export function setUpGenerate(plan: Plan, project: ProjectFolder, tools: Signs): boolean {
  const isPresent = (sign: string): boolean =>
    sign.includes('.json') ? project.has(sign) : !!project.dependency(sign);
  const name = Object.keys(tools).find((tool) => tools[tool]!.some(isPresent));
  if (!name) return false;
  plan.tools.add(name);
  askToGenerate(plan, project, `plainwire has no plugin for ${name}`);
  return true;
}

export function askToGenerate(plan: Plan, project: ProjectFolder, reason: string): void {
  if (project.scriptsRunning('plainwire generate')[0]) return;
  plan.ask(
    `${reason}, so write the wiring to a file, and import Container from there (src/wiring.ts) in place of "plainwire". Run this ahead of each build, or keep it running with --watch:`,
    'npx plainwire generate',
  );
}
