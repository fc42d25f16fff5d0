// The classes that the benchmarks wire. In each list a class comes after those that it needs.

/** `token` is the type that others ask for: the class itself, or an interface that it implements. */
const define = (name, needs = [], lifetime = 'singleton') => ({ name, token: name, needs, lifetime });

const binaryTree = (prefix, size, lifetime) =>
  Array.from({ length: size }, (_, index) => {
    const children = [2 * index + 1, 2 * index + 2].filter((child) => child < size);
    return define(
      `${prefix}${index}`,
      children.map((child) => `${prefix}${child}`),
      lifetime,
    );
  }).reverse();

export const ORDINARY = `Logger Clock Database Cache EventBus Mailer HttpClient Metrics Scheduler FeatureFlags
  UserRepository OrderRepository ProductRepository InvoiceRepository ReviewRepository
  UserService OrderService ProductService AuthService BillingService ShippingService SearchService CartService
  UserController OrderController AdminController HealthController PaymentGateway PasswordHasher TokenIssuer
  RateLimiter AuditLog FileStorage ImageResizer TaxCalculator TemplateRenderer JobQueue Translator
  NotificationSender ReportGenerator`
  .split(/\s+/)
  .map((name) => define(name));

export const SIMILAR = ORDINARY.map((_, index) => define(`S${20 + index}`));

export const TREE = binaryTree('Node', 15, 'transient');

/** Each leads to `Request`, which is no class but a value that every scope sets. */
export const SCOPED = [
  define('Session', ['Request', 'Cache'], 'scoped'),
  define('UnitOfWork', ['Request', 'Database'], 'scoped'),
  define('Checkout', ['UnitOfWork', 'Cache'], 'scoped'),
  define('Handler', ['Session', 'Checkout', 'UnitOfWork', 'Logger'], 'scoped'),
];

/** Each leads to `Config`, whose `url` is a string that every new container is given. */
export const CONFIGURED = [
  define('Config', ['url']),
  ...binaryTree('Part', 99).map((type) => (type.needs[0] ? type : { ...type, needs: ['Config'] })),
];

export const ALL = [...ORDINARY, ...SIMILAR, ...TREE, ...SCOPED, ...CONFIGURED];

/** The parameter and property that hold a need, and its key in the containers that go by strings. */
export const keyOf = (token) => token[0].toLowerCase() + token.slice(1);

const typeOf = (index) => (index % 5 === 4 ? `I${index}` : `C${index}`);

const needsIn = (size, index) =>
  [...new Set([2 * index + 1, 2 * index + 2, size - 1 - (index % 10)])].filter(
    (need) => need > index && need < size,
  );

/** The graph of `application`, for any contestant to write in its own way. */
export const applicationClasses = (size) =>
  Array.from({ length: size }, (_, index) => ({
    ...define(`C${index}`, needsIn(size, index).map(typeOf)),
    token: typeOf(index),
    members: `private readonly seen = new Map<string, number>();
  describe(words: string[]): string {
    for (const word of words) this.seen.set(word, (this.seen.get(word) ?? 0) + 1);
    return words.map((word) => word.toUpperCase()).join(' ') + ${index};
  }`,
  })).reverse();

/** An application of `size` classes, one to a file, all reached from `C0`. Every fifth stands behind an interface. */
export function application(size) {
  const folderOf = (index) => `area${index % 40}`;
  const needsOf = (index) => needsIn(size, index);
  const files = {};
  for (let index = 0; index < size; index++) {
    const needs = needsOf(index);
    const hasInterface = typeOf(index) !== `C${index}`;
    files[`src/${folderOf(index)}/C${index}.ts`] = [
      ...needs.map((need) => `import type { ${typeOf(need)} } from '../${folderOf(need)}/C${need}.js';`),
      hasInterface ? `export interface I${index} { describe(words: string[]): string }` : '',
      `export class C${index}${hasInterface ? ` implements I${index}` : ''} {`,
      `  private readonly seen = new Map<string, number>();`,
      `  constructor(${needs.map((need) => `readonly c${need}: ${typeOf(need)}`).join(', ')}) {}`,
      `  describe(words: string[]): string {`,
      `    for (const word of words) this.seen.set(word, (this.seen.get(word) ?? 0) + 1);`,
      `    return words.map((word) => word.toUpperCase()).join(' ') + ${index};`,
      `  }`,
      `}\n`,
    ].join('\n');
  }
  const indexes = Array.from({ length: size }, (_, index) => size - 1 - index);
  const report =
    "console.log(JSON.stringify({ text: root.describe(['ok']), firstGet: performance.now() - start }));\n";
  return {
    files: {
      ...files,
      'src/main.ts': `import { Container } from 'plainwire';\nconst start = performance.now();\nconst root = new Container().get('C0');\n${report}`,
    },
    /** The same `main`, wired by hand. */
    byHand: [
      ...indexes.map((index) => `import { C${index} } from './${folderOf(index)}/C${index}.js';`),
      'const start = performance.now();',
      ...indexes.map(
        (index) =>
          `const c${index} = new C${index}(${needsOf(index)
            .map((need) => `c${need}`)
            .join(', ')});`,
      ),
      `const root = c0;\n${report}`,
    ].join('\n'),
  };
}
