// Turns a scenario folder into a project on disk. What git or an editor would mangle is made here,
// from these settings in scenario.json:
//   packages  { folder: "install" | "link" }, built in that order with TypeScript 7; or "unbuilt", only linked
//   conditions export conditions for the routes that run source: the bundlers and register
//   saveAs    { file: ["crlf", "bom" | "utf16le" | "utf16be"] }
//   rename    { path: new path }
//   links     { path: folder }, symbolic links inside the project
//   folder    the name of the project's own folder
//   symlinked the project is reached through a link to that folder
import { cpSync, mkdirSync, readFileSync, renameSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'vitest';
import { Project } from './project.js';

const ENCODERS = {
  crlf: (text) => text.replaceAll('\n', '\r\n'),
  bom: (text) => `\uFEFF${text}`,
  utf16le: (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  utf16be: (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
};

/** Installs each package's output alone, or links its folder as a workspace does. */
function install(project, folder, how) {
  const library = project.at(folder);
  const target = project.path('node_modules', JSON.parse(library.read('package.json')).name);
  const unpublished = [library.path('src'), library.path('tsconfig.json')];
  mkdirSync(dirname(target), { recursive: true });
  if (how !== 'install') symlinkSync(library.folder, target, 'junction');
  else cpSync(library.folder, target, { recursive: true, filter: (path) => !unpublished.includes(path) });
}

async function buildPackages(source, packages) {
  const workshop = new Project(7).copy(source);
  for (const [folder, how] of Object.entries(packages)) {
    const library = workshop.at(folder);
    const succeeded = { status: 0, output: '' };
    if (how !== 'unbuilt' && library.has('tsconfig.json'))
      expect(await library.build()).toMatchObject(succeeded);
    if (library.has('bundle.mjs')) expect(await library.node('bundle.mjs')).toMatchObject(succeeded);
    install(workshop, folder, how);
  }
  return workshop;
}

/** By scenario: its packages are built once, for all the routes. */
const workshops = new Map();

export async function layOut(source, settings, compiler) {
  const { packages = {}, saveAs = {}, rename = {}, links = {} } = settings;
  let project = Project.create(compiler, {}, settings.tsconfig).copy(source);
  if (settings.show) project.write({ 'src/show.ts': readFileSync(join(source, '../show.ts')) });
  for (const [file, steps] of Object.entries(saveAs))
    project.write({ [file]: steps.reduce((text, step) => ENCODERS[step](text), project.read(file)) });
  for (const [from, to] of Object.entries(rename)) renameSync(project.path(from), project.path(to));
  if (settings.folder) {
    const moved = new Project(compiler).at(settings.folder);
    renameSync(project.folder, moved.folder);
    project = moved;
  }
  for (const [path, folder] of Object.entries(links))
    symlinkSync(project.path(folder), project.path(path), 'junction');
  for (const [folder, how] of Object.entries(packages)) {
    if (!workshops.has(source)) workshops.set(source, buildPackages(source, packages));
    cpSync((await workshops.get(source)).path(folder), project.path(folder), { recursive: true });
    install(project, folder, how);
  }
  if (settings.symlinked) {
    const link = new Project(compiler).at('link');
    symlinkSync(project.folder, link.folder, 'junction');
    project = link;
  }
  return Object.assign(project, { conditions: settings.conditions });
}
