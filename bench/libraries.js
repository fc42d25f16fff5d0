// How each library's users write their code. The source is generated, so that every class has call sites of
// its own, as it would in an application. A library gives these pieces of TypeScript:
//
//   head                     the imports of any file that uses the library
//   create(classes, wanted)  statements that leave a container in `app`, which is asked for `wanted`
//   configure(classes)       the same for a further container, which is given `url`
//   get(container, name)     a look-up by the library's usual kind of token
//   getByClass(container, name), where that differs
//   scope                    a scope of `app`
//   request(classes)         statements that give `request` to a new scope and return its Handler
//   decorate(type), inject(token), statics(type), destructures, where classes need more than a constructor
//   tree(classes), polyfill, requestCleanUp, where the library needs them
//   sizeEntry                the least that an application imports
import { CONFIGURED, keyOf } from './graphs.js';

const each = (classes, line) => classes.map(line).join('\n');
const keys = (tokens) => `[${tokens.map((token) => `'${keyOf(token)}'`).join(', ')}]`;
const isScoped = ({ lifetime }) => lifetime === 'scoped';
const isBehindInterface = ({ name, token }) => name !== token;
/** The compiler takes minutes over a typed chain of 1,000 calls. The emitted code is the same. */
const untyped = (expression) => `(${expression} as any)`;
const byKey = (method) => (container, name) => `${container}.${method}('${keyOf(name)}')`;
const byClass = (method) => (container, name) => `${container}.${method}(${name})`;

/** Builds `classes` into variables. The needs that are none of them come from `outside`. */
function variables(classes, outside = keyOf) {
  const tokens = new Set(classes.map(({ token }) => token));
  const argument = (need) => (tokens.has(need) ? keyOf(need) : outside(need));
  return each(
    classes,
    ({ name, token, needs }) => `const ${keyOf(token)} = new ${name}(${needs.map(argument)});`,
  );
}

export const handWritten = {
  head: '',
  create(classes, wanted = classes) {
    const isSingleton = ({ lifetime }) => lifetime === 'singleton';
    const exposed = wanted.filter(isSingleton).map(({ token }) => keyOf(token));
    return `${variables(classes.filter(isSingleton))}\nconst app = { ${exposed} };`;
  },
  configure: (classes) => handWritten.create(classes, classes.slice(-1)),
  get: (container, name) => `${container}.${keyOf(name)}`,
  scope: 'app',
  tree: (classes) => `${variables(classes)}\nreturn node0;`,
  request: (classes) =>
    `${variables(classes, (need) => (need === 'Request' ? 'request' : `app.${keyOf(need)}`))}\nreturn handler;`,
};

export const plainwire = ({ specifier, options, sitsOut }) => ({
  pluginOptions: options,
  sitsOut,
  head: `import { Container } from '${specifier}';`,
  sizeEntry: `export { Container } from '${specifier}';`,
  // Scoped classes have no tag: their lifetime follows from their need of Request.
  decorate: ({ lifetime }) => (lifetime === 'transient' ? '/** @transient */' : ''),
  create: (classes) => `const app = new Container()${classes.some(isScoped) ? ".scoped('Request')" : ''};`,
  configure: () => 'const app = new Container({ createArgs: { Config: [url] } });',
  get: (container, name) => `${container}.get('${name}')`,
  getByClass: byClass('get'),
  scope: 'app.createScope()',
  request: () => "return app.createScope().set('Request', request).get('Handler');",
});

export function inferdi(options) {
  const chain = (start, classes) =>
    `const app = ${untyped(`new Container(${options})`)}${start}
${each(classes, ({ name, token, needs, lifetime }) => `.registerClass('${keyOf(token)}', ${name}, ${keys(needs)}${lifetime === 'singleton' ? '' : `, '${lifetime}'`})`)};`;
  return {
    head: "import { Container } from '@inferdi/inferdi';",
    sizeEntry: "export { Container } from '@inferdi/inferdi';",
    create: (classes) =>
      chain(
        classes.some(isScoped) ? ".registerFactory('request', () => ({ id: -1 }), 'scoped')" : '',
        classes,
      ),
    configure: (classes) => chain(".registerValue('url', url)", classes),
    get: byKey('get'),
    scope: 'app.createScope()',
    // Its manual fills in a scoped object, and keeps `override` for tests.
    request: () =>
      "const scope = app.createScope(); scope.get('request').id = request.id; return scope.get('handler');",
  };
}

const provide = (classes) =>
  each(
    classes,
    ({ name, token, lifetime }) =>
      `.provideClass('${keyOf(token)}', ${name}${lifetime === 'transient' ? ', Scope.Transient' : ''})`,
  );

export const typedInject = {
  head: "import { Scope, createInjector } from 'typed-inject';",
  sizeEntry: "export { createInjector } from 'typed-inject';",
  statics: ({ needs }) => (needs[0] ? `static inject = ${keys(needs)} as const;` : ''),
  create: (classes) =>
    `const app = ${untyped('createInjector()')}${provide(classes.filter((type) => !isScoped(type)))};`,
  configure: (classes) =>
    `const app = ${untyped('createInjector()')}.provideValue('url', url)${provide(classes)};`,
  get: byKey('resolve'),
  scope: 'app.createChildInjector()',
  request: (classes) =>
    `return parent.provideValue('request', request)${provide(classes)}.resolve('handler');`,
  // An injector holds its children until they are disposed. That happens between batches, off the clock.
  requestCleanUp: `let parent = app.createChildInjector();
export async function cleanUp() { await parent.dispose(); parent = app.createChildInjector(); }`,
};

export function awilix(mode) {
  const register = (start, classes) =>
    `const app = createContainer({ injectionMode: '${mode}' }).register({ ${start}
${each(classes, ({ name, token, lifetime }) => `${keyOf(token)}: asClass(${name}).${lifetime}(),`)} });`;
  return {
    head: "import { asClass, asValue, createContainer } from 'awilix';",
    sizeEntry: "export { asClass, createContainer } from 'awilix';",
    destructures: mode === 'PROXY',
    create: (classes) => register('', classes),
    configure: (classes) => register('url: asValue(url),', classes),
    get: byKey('resolve'),
    scope: 'app.createScope()',
    request: () => "return app.createScope().register({ request: asValue(request) }).resolve('handler');",
  };
}

const DECORATORS = { experimentalDecorators: true, emitDecoratorMetadata: true };

const TSYRINGE_DECORATORS = {
  singleton: '@singleton()',
  scoped: '@scoped(Lifecycle.ContainerScoped)',
  transient: '@injectable()',
};

export const tsyringe = {
  compilerOptions: DECORATORS,
  polyfill: "import 'reflect-metadata';",
  head: "import { Lifecycle, container, inject, injectable, scoped, singleton } from 'tsyringe';",
  sizeEntry: "import 'reflect-metadata'; export { container, injectable } from 'tsyringe';",
  // `@singleton()` means the global container, so a class that belongs to another one is registered there.
  decorate: (type) =>
    CONFIGURED.includes(type) || isBehindInterface(type)
      ? '@injectable()'
      : TSYRINGE_DECORATORS[type.lifetime],
  inject: (token) => `@inject('${token}')`,
  create: (classes) =>
    `const app = container;
${each(classes.filter(isBehindInterface), ({ name, token }) => `app.registerSingleton('${token}', ${name});`)}`,
  configure: (classes) =>
    `const app = container.createChildContainer().register('url', { useValue: url });
${each(classes, ({ name }) => `app.registerSingleton(${name});`)}`,
  get: byClass('resolve'),
  scope: 'app.createChildContainer()',
  request: () =>
    "return app.createChildContainer().register('Request', { useValue: request }).resolve(Handler);",
};

const INVERSIFY_SCOPES = { singleton: '.inSingletonScope()', scoped: '.inRequestScope()', transient: '' };

export function inversify(options) {
  const create = (classes) =>
    `const app = new Container({ ${options} });
${each(classes, (type) => `app.bind(${isBehindInterface(type) ? `'${type.token}').to(${type.name})` : `${type.name}).toSelf()`}${INVERSIFY_SCOPES[type.lifetime]};`)}`;
  const scope = `new Container({ parent: app, ${options} })`;
  return {
    compilerOptions: DECORATORS,
    // It imports reflect-metadata itself.
    head: "import { Container, inject, injectable } from 'inversify';",
    sizeEntry: "export { Container, injectable } from 'inversify';",
    decorate: () => '@injectable()',
    inject: (token) => `@inject('${token}')`,
    create,
    configure: (classes) => `${create(classes)}\napp.bind('url').toConstantValue(url);`,
    get: byClass('get'),
    scope,
    request: () =>
      `const scope = ${scope}; scope.bind('Request').toConstantValue(request); return scope.get(Handler);`,
  };
}
