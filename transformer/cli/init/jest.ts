// Gives ts-jest the transformer, or puts plainwire/jest around whatever else compiles TypeScript for Jest.
import type * as Babel from '@babel/types';
import { readJson } from '../../model/json.js';
import { TRANSFORMER } from '../../model/options.js';
import { readText } from '../../model/paths.js';
import { ConfigScript, listOf, nameOf } from './config-script.js';
import { NEXT_JEST, nextJestIn } from './next-jest.js';
import { shown } from './plan.js';
import type { Plan } from './plan.js';
import type { ProjectFolder } from './project-folder.js';

/** The key of ts-jest's own preset, which a later entry with that key replaces. */
const TS_FILES = String.raw`^.+\\.tsx?$`;
/** What Jest sends through Babel when it has no `transform`. */
const DEFAULT_FILES = String.raw`\\.[jt]sx?$`;
/** The key under which next/jest puts its transformer ahead of all others. Only this key replaces that. */
const NEXT_FILES = String.raw`^.+\\.(js|jsx|ts|tsx|mjs)$`;
/** Also by its path, or by another of its entry points. */
const TS_JEST = /(^|\/)ts-jest(\/|$)/;
const TS_JEST_PRESET = /^ts-jest(\/presets\/(default|js-with-ts|js-with-babel)(-esm)?)?$/;
/** Makes JSON a module, so that one piece of code edits both. */
const AS_MODULE = 'export default ';

function matchesTypeScript(pattern: string | undefined): boolean {
  try {
    return !!pattern && ['/src/a.ts', '/src/a.tsx'].some((file) => new RegExp(pattern).test(file));
  } catch {
    return false;
  }
}

const stringIn = (node: Babel.Node | null | undefined): string | undefined =>
  node?.type === 'StringLiteral' ? node.value : undefined;

/** Of `'name'` or `require.resolve('name')`. */
const specifierIn = (script: ConfigScript, node: Babel.Node | null | undefined): string | undefined =>
  stringIn(
    node?.type === 'CallExpression' && script.textOf(node.callee) === 'require.resolve'
      ? node.arguments[0]
      : node,
  );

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
    script.addLast(listOf(transform), `${script.quoted(TS_FILES)}: ${this.tsJest()}`);
    return true;
  }

  /** `config` is given to next/jest, and `transformer` is the source text that stands for Next.js's own. */
  addPluginForNext(config: Babel.ObjectExpression, transformer: string): boolean {
    const { script } = this;
    if (script.propertyOf(config, 'projects') !== 'absent') return false;
    const entry = `${script.quoted(NEXT_FILES)}: ${this.wrapperStart}${transformer} }]`;
    const transform = script.propertyOf(config, 'transform');
    if (transform === 'absent') script.addLast(listOf(config), `transform: { ${entry} }`);
    else if (transform?.type !== 'ObjectExpression') return false;
    else {
      const own = script.propertyOf(transform, NEXT_FILES.replace('\\\\', '\\'));
      if (own !== 'absent') return !!own && this.changeTransformer(own);
      script.addLast(listOf(transform), entry);
    }
    return true;
  }

  private addTransform(config: Babel.ObjectExpression): boolean {
    const { script } = this;
    const preset = script.propertyOf(config, 'preset');
    if (preset !== 'absent' && !TS_JEST_PRESET.test(stringIn(preset) ?? '')) return false;
    const entry =
      preset === 'absent'
        ? `${script.quoted(DEFAULT_FILES)}: ${this.wrapperStart}${script.quoted('babel-jest')} }]`
        : `${script.quoted(TS_FILES)}: ${this.tsJest(stringIn(preset)!.endsWith('-esm'))}`;
    script.addLast(listOf(config), `${this.key('transform')}: { ${entry} }`);
    return true;
  }

  private changeTransformer(value: Babel.Node): boolean {
    const { script } = this;
    const [name, options] = value.type === 'ArrayExpression' ? value.elements : [value];
    const specifier = specifierIn(script, name);
    if (specifier === undefined) return false;
    if (!TS_JEST.test(specifier))
      script.appendRight(value.start!, this.wrapperStart).appendLeft(value.end!, ' }]');
    else if (!options)
      script.update(value.start!, value.end!, `[${script.textOf(name!)}, { ${this.astTransformers} }]`);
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

  private tsJest(isEsm = false): string {
    const esm = isEsm ? `${this.key('useESM')}: true, ` : '';
    return `[${this.script.quoted('ts-jest')}, { ${esm}${this.astTransformers} }]`;
  }
}

function withTransformer(path: string, text: string): string | undefined {
  const prefix = path.endsWith('.json') ? AS_MODULE : '';
  const script = ConfigScript.parse(path, prefix + text);
  if (!script) return undefined;
  if (script.mentions(/^plainwire\/(jest|transformer)$/)) return text;
  if (script.mentions(NEXT_JEST)) {
    const { configs, transformer } = nextJestIn(script);
    return configs?.every((config) => new JestConfig(script, false).addPluginForNext(config, transformer))
      ? script.toString()
      : undefined;
  }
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
  for (const path of paths) {
    if (plan.edit(path, (text) => withTransformer(path, text))) continue;
    if (!ConfigScript.parse(path, readText(path) ?? '')?.mentions(NEXT_JEST)) ask(shown(path));
    else
      plan.ask(
        `In ${shown(path)}, add this to the configuration that next/jest is given, with the same "dir":`,
        `transform: { '${NEXT_FILES}': ['plainwire/jest', { transformer: ['next/jest', { dir: './' }] }] },`,
      );
  }
}
