// Each contestant's source. It is generated, so that every factory has a `new` site of its own, as
// it would in an application. Where a library documents several set-ups, each of them runs.
import { ALL, CONFIGURED, HUNDRED, SCOPED, SHARED, TREE } from './graphs.js';

const [CONFIG] = SHARED;

const IMPORT = `import { ${ALL.map(({ name }) => name).join(', ')} } from './classes.js';`;

const each = (classes, line) => classes.map(line).join('\n');
const quoted = (names) => `[${names.map((name) => `'${name}'`).join(', ')}]`;
const construct = ({ name, needs }, resolve) => `new ${name}(${needs.map(resolve).join(', ')})`;

/** `create(classes)` is the body of a function that returns a container. `get(container, name)` is an expression. */
const program = ({ head, create, createConfigured = create, get, scope }) => `${head}
${IMPORT}
const app = (() => { ${create([...SHARED, ...TREE, ...(scope ? SCOPED : [])])} })();
const createHundred = () => { ${create(HUNDRED)} };
const createConfigured = () => { ${createConfigured([CONFIG, ...CONFIGURED])} };
export const work = {
  warm(into) { ${SHARED.map(({ name }, index) => `into[${index}] = ${get('app', name)};`).join(' ')} return into; },
  tree: () => ${get('app', 'Node0')},
  scope: ${scope ? `() => ${get(`app.${scope}()`, 'Handler')}` : 'undefined'},
  cold: () => ${get('createHundred()', 'Service0')},
  configured: () => ${get('createConfigured()', 'Part0')},
};`;

const variables = (classes) =>
  each(classes, (type) => `const a${type.name} = ${construct(type, (need) => `a${need}`)};`);

const hand = `${IMPORT}
${variables(SHARED)}
export const work = {
  warm(into) { ${SHARED.map(({ name }, index) => `into[${index}] = a${name};`).join(' ')} return into; },
  tree() { ${variables(TREE)} return aNode0; },
  scope() { ${variables(SCOPED)} return aHandler; },
  cold() { ${variables(HUNDRED)} return aService0; },
  configured() { ${variables([CONFIG, ...CONFIGURED])} return aPart0; },
};`;

const byName = (method) => (container, name) => `${container}.${method}('${name}')`;
const byClass = (method) => (container, name) => `${container}.${method}(${name})`;

/** TypeScript, since the plugin wires it. It imports no class and registers none. */
export const PLAINWIRE = program({
  head: "import { Container } from 'plainwire';",
  create: () => 'return new Container();',
  createConfigured: () => 'return new Container({ createArgs: { Config: [] } });',
  get: byName('get'),
  scope: 'createScope',
})
  .replace(IMPORT, '')
  .replace('warm(into)', 'warm(into: unknown[])');

const inferdi = (register) =>
  program({
    head: "import { Container } from '@inferdi/inferdi';",
    create: (classes) => `const c = new Container({ strict: false });\n${each(classes, register)}\nreturn c;`,
    get: byName('get'),
    scope: 'createScope',
  });

const inversify = (jitless) =>
  program({
    head: `import { Container, decorate, inject, injectable } from 'inversify';
${each(ALL, ({ name, needs }) => `decorate(injectable(), ${name});${needs.map((need, index) => `decorate(inject(${need}), ${name}, ${index});`).join('')}`)}`,
    create: (classes) =>
      `const c = new Container({ jitless: ${jitless} });
${each(classes, ({ name, lifetime }) => `c.bind(${name}).toSelf().${lifetime === 'singleton' ? 'inSingletonScope' : 'inTransientScope'}();`)}
return c;`,
    get: byClass('get'),
  });

const SCOPE_NAMES = { singleton: 'Singleton', transient: 'Transient', scoped: 'ContainerScoped' };

const typedInject = (method, declare) =>
  program({
    head: `import { Scope, createInjector } from 'typed-inject';
${each(ALL, (type) => `const provide${type.name} = ${declare(type)}; provide${type.name}.inject = ${quoted(type.needs)};`)}`,
    create: (classes) =>
      `let c = createInjector();
${each(classes, ({ name, lifetime }) => `c = c.${method}('${name}', provide${name}, Scope.${SCOPE_NAMES[lifetime]});`)}
return c;`,
    get: byName('resolve'),
  });

// Its resolvers hold no instance, so they are made once and reused by every container.
const awilix = (mode, resolver) =>
  program({
    head: `import { asClass, asFunction, createContainer } from 'awilix';
${each(ALL, (type) => `const resolve${type.name} = ${resolver(type)}.${type.lifetime}();`)}`,
    create: (classes) =>
      `return createContainer({ injectionMode: '${mode}' }).register({ ${each(classes, ({ name }) => `${name}: resolve${name},`)} });`,
    get: byName('resolve'),
    scope: 'createScope',
  });

const tsyringe = (register) =>
  program({
    head: `import 'reflect-metadata';
import tsyringe from 'tsyringe';
const { Lifecycle, container, injectable, instanceCachingFactory, instancePerContainerCachingFactory } = tsyringe;
${each(ALL, ({ name, needs }) => `Reflect.defineMetadata('design:paramtypes', [${needs}], ${name}); injectable()(${name});`)}`,
    create: (classes) => `const c = container.createChildContainer();\n${each(classes, register)}\nreturn c;`,
    get: byClass('resolve'),
    scope: 'createChildContainer',
  });

const CACHING = {
  singleton: 'instanceCachingFactory',
  scoped: 'instancePerContainerCachingFactory',
  transient: '',
};

/** By "library: set-up". */
export const OTHERS = {
  'hand-written': hand,
  '@inferdi/inferdi: classes': inferdi(
    ({ name, needs, lifetime }) => `c.registerClass('${name}', ${name}, ${quoted(needs)}, '${lifetime}');`,
  ),
  '@inferdi/inferdi: factories': inferdi(
    (type) =>
      `c.registerFactory('${type.name}', (s) => ${construct(type, (need) => `s.get('${need}')`)}, '${type.lifetime}');`,
  ),
  'inversify: jitless': inversify(true),
  'inversify: with eval': inversify(false),
  'typed-inject: classes': typedInject('provideClass', ({ name }) => name),
  'typed-inject: factories': typedInject(
    'provideFactory',
    (type) => `(${type.needs.map((need) => `a${need}`)}) => ${construct(type, (need) => `a${need}`)}`,
  ),
  'awilix: classic': awilix('CLASSIC', ({ name }) => `asClass(${name})`),
  'awilix: factories': awilix(
    'PROXY',
    (type) => `asFunction((s) => ${construct(type, (need) => `s.${need}`)})`,
  ),
  'tsyringe: classes': tsyringe(
    ({ name, lifetime }) =>
      `c.register(${name}, { useClass: ${name} }, { lifecycle: Lifecycle.${SCOPE_NAMES[lifetime]} });`,
  ),
  'tsyringe: factories': tsyringe(
    (type) =>
      `c.register(${type.name}, { useFactory: ${CACHING[type.lifetime]}((s) => ${construct(type, (need) => `s.resolve(${need})`)}) });`,
  ),
};
