// Gives ts-jest the transformer, or puts plainwire/jest around whatever else compiles TypeScript for Jest.
import type * as Babel from '@babel/types';
import { readJson } from '../../model/json.js';
import { TRANSFORMER } from '../../model/options.js';
import { ConfigScript, listOf, nameOf } from './config-script.js';
import { shown } from './plan.js';
import type { Plan } from './plan.js';
import type { ProjectFolder } from './project-folder.js';

/** The key of ts-jest's own preset, which a later entry with that key replaces. */
const TS_FILES = String.raw`^.+\\.tsx?$`;
/** What Jest sends through Babel when it has no `transform`. */
const DEFAULT_FILES = String.raw`\\.[jt]sx?$`;
/** Makes JSON a module, so that one piece of code edits both. */
const AS_MODULE = 'export default ';

function matchesTypeScript(pattern: string | undefined): boolean {
  try {
    return !!pattern && ['/src/a.ts', '/src/a.tsx'].some((file) => new RegExp(pattern).test(file));
  } catch {
    return false;
  }
}

class JestConfig {
  constructor(
    private readonly script: ConfigScript,
    private readonly isJson: boolean,
  ) {}

  /** Returns whether it found what to change. */
  addPlugin(config: Babel.ObjectExpression): boolean {
    const { script } = this;
    if (script.propertyOf(config, 'projects') !== 'absent') return false;
    const transform = script.propertyOf(config, 'transform');
    if (transform === 'absent') return this.addTransform(config);
    if (transform?.type !== 'ObjectExpression') return false;
    const values = transform.properties.flatMap((entry) =>
      entry.type === 'ObjectProperty' && matchesTypeScript(nameOf(entry.key)) ? entry.value : [],
    );
    if (values[0]) return values.every((value) => this.changeTransformer(value));
    // As `ts-jest config:init` writes it.
    if (!script.original.includes('createDefaultPreset()')) return false;
    script.addLast(listOf(transform), `${script.quoted(TS_FILES)}: ${this.tsJest}`);
    return true;
  }

  private addTransform(config: Babel.ObjectExpression): boolean {
    const { script } = this;
    const preset = script.propertyOf(config, 'preset');
    if (preset !== 'absent' && nameOf(preset) !== 'ts-jest') return false;
    const entry =
      preset === 'absent'
        ? `${script.quoted(DEFAULT_FILES)}: ${this.wrapperStart}${script.quoted('babel-jest')} }]`
        : `${script.quoted(TS_FILES)}: ${this.tsJest}`;
    script.addLast(listOf(config), `${this.key('transform')}: { ${entry} }`);
    return true;
  }

  private changeTransformer(value: Babel.Node): boolean {
    const { script } = this;
    const [name, options] = value.type === 'ArrayExpression' ? value.elements : [value];
    if (name?.type !== 'StringLiteral') return false;
    if (name.value !== 'ts-jest')
      script.appendRight(value.start!, this.wrapperStart).appendLeft(value.end!, ' }]');
    else if (!options) script.update(value.start!, value.end!, this.tsJest);
    else if (
      options.type === 'ObjectExpression' &&
      script.propertyOf(options, 'astTransformers') === 'absent'
    )
      script.addLast(listOf(options), this.astTransformers);
    else return false;
    return true;
  }

  private key(name: string): string {
    return this.isJson ? `"${name}"` : name;
  }

  private get wrapperStart(): string {
    return `[${this.script.quoted('plainwire/jest')}, { ${this.key('transformer')}: `;
  }

  private get astTransformers(): string {
    return `${this.key('astTransformers')}: { ${this.key('before')}: [${this.script.quoted(TRANSFORMER)}] }`;
  }

  private get tsJest(): string {
    return `[${this.script.quoted('ts-jest')}, { ${this.astTransformers} }]`;
  }
}

function withTransformer(path: string, text: string): string | undefined {
  const prefix = path.endsWith('.json') ? AS_MODULE : '';
  const script = ConfigScript.parse(path, prefix + text);
  if (!script) return undefined;
  if (script.mentions(/^plainwire\/(jest|transformer)$/)) return text;
  let configs = script.objectsOf(script.exported);
  if (configs?.[0] && path.endsWith('/package.json')) {
    const value = script.propertyOf(configs[0], 'jest');
    configs = value === 'absent' ? undefined : script.objectsOf(value);
  }
  return configs?.every((config) => new JestConfig(script, !!prefix).addPlugin(config))
    ? script.toString().slice(prefix.length)
    : undefined;
}

export function setUpJest(plan: Plan, project: ProjectFolder): void {
  const paths = new Set(project.configsOf('jest'));
  if (project.has('jest.config.json')) paths.add(project.path('jest.config.json'));
  if (readJson(project.path('package.json'))?.value.jest) paths.add(project.path('package.json'));
  if (!paths.size && !project.dependency('jest')) return;
  plan.tools.add('Jest');
  const inner = project.dependency('@swc/jest') ? '@swc/jest' : 'babel-jest';
  const transformer = project.dependency('ts-jest')
    ? `['ts-jest', { astTransformers: { before: ['${TRANSFORMER}'] } }]`
    : `['plainwire/jest', { transformer: '${inner}' }]`;
  const ask = (where: string): void =>
    plan.ask(
      `In ${where}, have TypeScript files transformed like this:`,
      `transform: { '${TS_FILES}': ${transformer} },`,
    );
  if (!paths.size) ask('a jest.config.js');
  for (const path of paths) if (!plan.edit(path, (text) => withTransformer(path, text))) ask(shown(path));
}
